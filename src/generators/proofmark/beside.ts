// Images that lie beside the source, as `images/` does beside `posts/`. One is published only if a page links to it.
import { dirname, relative, resolve } from "node:path";
import { hasScheme, percentDecoded, splitAddress } from "../../links/address.ts";
import type { Files } from "../../workspace/files.ts";
import { repositoryTop } from "../../workspace/ignore-rules.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import type { Addresses } from "../addresses.ts";
import type { Section } from "../section.ts";
import { configPath } from "./config-links.ts";

/** A link to anything else out there, such as `../src/main.ts`, is meant for the repository and must not publish it. */
const MEDIA = /\.(?:a?png|avif|gif|ico|jpe?g|jxl|svg|webp|mp4|webm|ogv|mov|mp3|m4a|ogg|opus|wav|vtt)$/i;

/** The folder that a site may take images from: the project, the repository, or else the folder around the source. */
function surroundingsOf({ project }: Section, source: string): string | undefined {
  const home = dirname(configPath(project));
  const around = [home, repositoryTop(source)].find((top) => top !== undefined && isWithin(top, dirname(source)));
  return around ?? (home === source || repositoryTop(source) === source ? undefined : dirname(source));
}

/** Lets links lead to such images. Each that is found is added to `beside`, and gets a free path in `outputs`. */
export function withImagesBeside(
  addresses: Addresses,
  section: Section,
  files: Files,
  { source, outputs, beside }: { source: string; outputs: Map<string, string>; beside: Set<string> },
): Addresses {
  let taken: Set<string> | undefined;
  const isPublishable = (file: string): boolean => {
    const boundary = surroundingsOf(section, source) ?? source;
    const isMedia = files.kindOf(file) === "file" && MEDIA.test(files.realPath(file));
    return isMedia && !section.privacy.of(file, { from: source, boundary });
  };
  const admit = (file: string): void => {
    taken ??= new Set([...outputs.values()].map((output) => output.toLowerCase()));
    let output = slashed(relative(source, file)).replace(/^(?:\.\.\/)+/, "");
    while (taken.has(output.toLowerCase())) output = `beside/${output}`;
    taken.add(output.toLowerCase());
    outputs.set(file, output);
    beside.add(file);
  };
  return {
    profile: addresses.profile,
    matchesExactly: addresses.matchesExactly,
    ...(addresses.publisher && { publisher: addresses.publisher }),
    included: (page, path) => addresses.included(page, path),
    allFiles: () => addresses.allFiles(),
    resolve(page, link) {
      const resolution = addresses.resolve(page, link);
      const isOutside =
        resolution.kind === "found" ? !isWithin(source, resolution.target.path) : resolution.kind === "broken";
      if (!isOutside || hasScheme(link.url) || link.url.startsWith("/")) return resolution;
      const { path, query, hash } = splitAddress(link.url);
      const file = resolve(dirname(link.file ?? page), percentDecoded(path));
      if (!MEDIA.test(file) || isWithin(source, file)) return resolution;
      if (!beside.has(file) && isPublishable(file)) admit(file);
      if (beside.has(file)) return { kind: "found", target: { path: file, isFolder: false }, query, hash };
      if (resolution.kind !== "broken" || resolution.problem.code !== "outside-site") return resolution;
      const hint = files.kindOf(file)
        ? "an image beside the source is published only if it lies in the project, and is not hidden, ignored or private"
        : `an image beside the source can be published, but there is no ${files.nameOf(file)}`;
      return { ...resolution, problem: { ...resolution.problem, hint } };
    },
  };
}
