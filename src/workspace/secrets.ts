// Recognises the files that lie among a site's pages by accident more often than on purpose.
import { readStart } from "./read.ts";

const LEFTOVER_NAMES = [
  /~$|^~\$|^#.*#$/,
  /\.(?:sw[m-p]|kate-swp|crswap|bak\d*|bck|bkp|backup|old|orig|rej|save(?:\.\d+)?|autosave|te?mp)$/i,
  /___jb_\w+___$/,
  /^(?:thumbs\.db|desktop\.ini)$/i,
];

const SECRET_NAMES = [
  /^id_(?:rsa|dsa|ecdsa|ed25519)[\w-]*$/i,
  /(?:\.|^(?=env\.))env(?:\.(?:local|dev|development|prod|production|staging|test))*(?:\.txt)?$/i,
  /\.(?:p8|p12|pfx|ppk|jks|keystore|kdbx|keytab|tfstate|tfvars|htpasswd)$/i,
  /^(?:credentials|htpasswd|_?netrc|kubeconfig)$/i,
  /^(?:secrets?|credentials|client_secret.*|service[-_]?account(?:[-_]?key)?)\.(?:json|ya?ml|toml|ini|txt)$/i,
];
const EXAMPLE_NAME = /(?:^|[._-])(?:example|sample|template)[._-]/i;

/** Certificates, the keys of package archives and Keynote's zip files have these endings too. */
const KEY_NAME = /\.(?:key|pem)$/i;
const PUBLIC_CONTENT = /-----BEGIN [A-Z\d ]*(?:PUBLIC KEY|CERTIFICATE|CRL)|^PK/;

/** A header that starts a line, or that a key follows, as in JSON. A script that only names the header is no key. */
const HEADER = "-----BEGIN [A-Z\\d ]{0,20}PRIVATE KEY(?: BLOCK)?-----";
const PRIVATE_CONTENT = new RegExp(
  `^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[ \\t]*${HEADER}|${HEADER}(?:\\\\[rn]|\\s)+[\\w+/]{4}|^PuTTY-User-Key-File-\\d|^AGE-SECRET-KEY-1`,
  "m",
);

/** Room for a chain of certificates before the key. */
const HEAD_BYTES = 32 * 1024;

function headOf(file: string): string {
  const head = readStart(file, HEAD_BYTES).toString("latin1");
  return /^(?:\xff\xfe|\xfe\xff)/.test(head) ? head.replaceAll("\0", "") : head;
}

function isSecretName(name: string, head: string): boolean {
  if (EXAMPLE_NAME.test(name)) return false;
  return KEY_NAME.test(name) ? !PUBLIC_CONTENT.test(head) : SECRET_NAMES.some((pattern) => pattern.test(name));
}

/** Whether a file starts like a private key, or has one of `names` that secrets usually have. */
export function isSecret(file: string, names: readonly string[]): boolean {
  const head = headOf(file);
  return PRIVATE_CONTENT.test(head) || names.some((name) => isSecretName(name, head));
}

/** Whether a name is that of an editor's backup or swap file. */
export function isLeftover(name: string): boolean {
  return LEFTOVER_NAMES.some((pattern) => pattern.test(name));
}
