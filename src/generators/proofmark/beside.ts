// Images that lie beside the source, as `images/` does beside `posts/`. One is published only if a page links to it.

import { dirname, relative, resolve } from "node:path";
import { hasScheme, percentDecoded, splitUrl } from "../../links/url.ts";
import type { Files } from "../../workspace/files.ts";
import { repositoryTop } from "../../workspace/ignore-rules.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import type { UrlScheme } from "../contract.ts";
import type { Owner } from "../owner.ts";
import { found } from "../urls/resolution.ts";
import { configPath } from "./config-links.ts";
import type { Plan } from "./plan.ts";

/** A link to anything else out there, such as `../src/main.ts`, is meant for the repository and must not publish it. */
const MEDIA = /\.(?:a?png|avif|gif|ico|jpe?g|jxl|svg|webp|mp4|webm|ogv|mov|mp3|m4a|ogg|opus|wav|vtt)$/i;

/** The paths of each site in lower case, made for its first such image. */
const takenPaths = new WeakMap<object, Set<string>>();

/** The folder that a site may take images from: the project, the repository, or else the folder around the source. */
function surroundingsOf({ project }: Owner, source: string): string | undefined {
  const home = dirname(configPath(project));
  const around = [home, repositoryTop(source)].find((top) => top !== undefined && isWithin(top, dirname(source)));
  return around ?? (home === source || repositoryTop(source) === source ? undefined : dirname(source));
}

/** Gives a review of links that lets them lead to such images. Each is added to `beside`, and gets a free path in `outputs`. */
export function imagesBeside({ owner, source, outputs, beside }: Plan, files: Files): NonNullable<UrlScheme["review"]> {
  const isPublishable = (file: string): boolean => {
    const boundary = surroundingsOf(owner, source) ?? source;
    const isMedia = files.kindOf(file) === "file" && MEDIA.test(files.realPath(file));
    return isMedia && !owner.privacy.of(file, { from: source, boundary });
  };
  const admit = (file: string): void => {
    const taken = takenPaths.get(outputs) ?? new Set([...outputs.values()].map((output) => output.toLowerCase()));
    let output = slashed(relative(source, file)).replace(/^(?:\.\.\/)+/, "");
    while (taken.has(output.toLowerCase())) output = `beside/${output}`;
    takenPaths.set(outputs, taken.add(output.toLowerCase()));
    outputs.set(file, output);
    beside.add(file);
  };
  return (page, link, resolution) => {
    const isOutside =
      resolution.kind === "found" ? !isWithin(source, resolution.target.path) : resolution.kind === "broken";
    if (!isOutside || hasScheme(link.url) || link.url.startsWith("/")) return resolution;
    const { path, query, hash } = splitUrl(link.url);
    const file = resolve(dirname(link.file ?? page), percentDecoded(path));
    if (!MEDIA.test(file) || isWithin(source, file)) return resolution;
    if (!beside.has(file) && isPublishable(file)) admit(file);
    if (beside.has(file)) return found(file, { query, hash });
    if (resolution.kind !== "broken" || resolution.problem.code !== "outside-site") return resolution;
    const hint = files.kindOf(file)
      ? "an image beside the source is published only if it lies in the project, and is not hidden, ignored or private"
      : `an image beside the source can be published, but there is no ${files.nameOf(file)}`;
    return { ...resolution, problem: { ...resolution.problem, hint } };
  };
}
