import { markup } from "../../display/html/markup.ts";

/** The frame of the page. It holds no data: the script fetches that. */
export function renderPage(nonce: string): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>hyperfolk explore</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="assets/main.css" nonce="${nonce}">
<script type="module" src="assets/main.js"></script>
</head>
<body>
<header>
<a id="title" href="#/">hyperfolk</a>
<nav aria-label="Views"><a href="#/">Map</a><a href="#/cypher">Cypher</a></nav>
<search id="search"></search>
</header>
<p id="status" role="status"></p>
<main><noscript>This page needs JavaScript.</noscript></main>
</body>
</html>
`.source;
}
