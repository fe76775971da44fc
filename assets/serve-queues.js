// The queue dashboard needs its own path in full. Behind a proxy, only the browser knows that.
document.querySelector("base").setAttribute("href", new URL(document.baseURI).pathname);
