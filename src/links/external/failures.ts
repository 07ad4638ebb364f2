import { messageOf } from "../../diagnostics/policy.ts";
import { parseHttpDate } from "./http-date.ts";

/** Why a URL was not found alive. */
export interface Failure {
  state: "dead" | "unverified";
  /** Completes "the URL …", as in "answers 404". */
  reason: string;
  /** Whether asking again may help. */
  transient?: boolean;
  /** Whether asking with another method cannot help. */
  final?: boolean;
  /** What the failure says about this machine: that it has no network, or that it found no such name. */
  sign?: "offline" | "no-name";
  /** The milliseconds that the server asked us to wait. */
  retryAfter?: number | undefined;
  /** The host that is too slow or too busy to answer. */
  strained?: string;
}

/** The code of an error that stands for a DNS answer with only private addresses. */
export const PRIVATE_ANSWER = "PROOFMARK_PRIVATE";

/** `Retry-After` in milliseconds. A date counts from the server's own clock, which may differ from ours. */
export function retryAfterOf(value: string | undefined, serverDate?: string): number | undefined {
  if (value === undefined) return undefined;
  if (/^\s*\d+(?:\.\d+)?\s*$/.test(value)) return Number(value) * 1000;
  const until = parseHttpDate(value);
  return until === undefined ? undefined : Math.max(0, until - (parseHttpDate(serverDate ?? "") ?? Date.now()));
}

/** What a status other than success means. */
export function failureOfStatus(status: number, url: URL, retryAfter: number | undefined): Failure {
  const reason = `answers ${status}`;
  if (status === 404 || status === 410) return { state: "dead", reason };
  const transient = status === 408 || status === 429 || (status >= 500 && status < 600 && status !== 501);
  return { state: "unverified", reason, transient, retryAfter, ...(status === 429 && { strained: url.host }) };
}

/** What it means that a request got no answer. `proxies` are those that the environment names. */
export function failureOfError(thrown: unknown, url: URL, proxies: readonly URL[]): Failure {
  const causes: unknown[] = thrown instanceof AggregateError ? thrown.errors : [thrown];
  const errors = causes as { code?: unknown; port?: number; hostname?: string }[];
  // Of a host with several URLs, the one that could be reached says most.
  const error = errors.find(({ code }) => code === "ECONNREFUSED" || code === "ETIMEDOUT") ?? errors[0];
  const code = String(error?.code);
  const portOf = ({ port, protocol }: URL): number => Number(port || (protocol === "https:" ? 443 : 80));
  const proxy = proxies.find((each) => error?.hostname === each.hostname || error?.port === portOf(each));
  if (proxy && url.host !== proxy.host)
    return {
      state: "unverified",
      reason: `needs the proxy ${proxy.host}, which cannot be reached`,
      final: true,
      sign: "offline",
    };
  if (code === "ENOTFOUND" || code === "ENODATA")
    return { state: "dead", reason: "names a host that does not exist", final: true, sign: "no-name" };
  if (code === "ECONNREFUSED") return { state: "dead", reason: "refuses connections", final: true };
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code))
    return { state: "dead", reason: `has a bad certificate (${code})`, final: true };
  if (/^(?:EAI_AGAIN|EAI_FAIL|ENETUNREACH|ENETDOWN|EHOSTUNREACH|EADDRNOTAVAIL)$/.test(code))
    return {
      state: "unverified",
      reason: `cannot be reached (${code})`,
      transient: true,
      final: true,
      sign: "offline",
    };
  if (/TIMEOUT|TIMEDOUT/.test(code))
    return { state: "unverified", reason: "does not answer in time", transient: true, strained: url.host };
  const transient = /^(?:ECONNRESET|EPIPE|UND_ERR_SOCKET|EMFILE)$/.test(code);
  const detail = code.startsWith("ERR_SSL") ? code : messageOf(error).split("\n")[0];
  return { state: "unverified", reason: `gives no usable answer (${detail})`, transient };
}
