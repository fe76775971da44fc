const UNTRUSTED = /CERT|SIGNATURE/;
/** What one side makes of the other, if only one of them speaks TLS. */
const MAY_BE_TLS = /ECONNRESET|EPIPE|EPROTO|ERR_SSL|closed/;

/** The cause and the fix, to follow a server's name. `cause` is Node's code, or a few words. */
export function whyUnreachable(cause: string, variable: string): string {
  if (UNTRUSTED.test(cause)) {
    return `has a certificate that is not trusted (${cause}). Check its host name and dates, or set NODE_EXTRA_CA_CERTS to the file of its issuer's certificate.`;
  }
  const scheme = MAY_BE_TLS.test(cause) ? ", whose scheme says whether to use TLS" : "";
  return `cannot be reached (${cause}). Start it, or correct ${variable}${scheme}.`;
}
