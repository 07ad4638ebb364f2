// The plugin i18n builds the site once for each language, from `a.fr.md` or from `fr/a.md`.
import { asList, asOptions, asText, type Options } from "./config.ts";

export interface Locales {
  /** The languages that are built, each as the start of its URLs. The default one is the empty string. */
  prefixes: string[];
  /** Whether a language takes the default one's file, where it has none of its own. */
  fallsBack: boolean;
  /** A path without its language, and the prefix of that language if it names one. */
  split(uri: string): { uri: string; prefix?: string };
}

function languagesOf({ languages, default_language }: Options): Options[] {
  if (Array.isArray(languages)) return asList(languages).map(asOptions);
  // Before version 1, they were a map.
  const names = new Set([...Object.keys(asOptions(languages)), default_language]);
  return [...names].map((locale) => ({ locale, default: locale === default_language }));
}

/** Without options, there is one language. */
export function localesOf(options: Options): Locales {
  const prefixes = new Map<string | undefined, string>();
  for (const language of languagesOf(options)) {
    const locale = asText(language.locale);
    if (locale) prefixes.set(locale, language.default === true ? "" : `${locale}/`);
  }
  const inFolders = options.docs_structure === "folder";
  return {
    prefixes: [...new Set(["", ...prefixes.values()])],
    fallsBack: options.fallback_to_default !== false,
    split(uri) {
      const parts = uri.split(inFolders ? "/" : ".");
      const index = inFolders ? 0 : parts.length - 2;
      const prefix = parts.length > (inFolders ? 1 : 2) ? prefixes.get(parts[index]) : undefined;
      return prefix === undefined ? { uri } : { uri: parts.toSpliced(index, 1).join(inFolders ? "/" : "."), prefix };
    },
  };
}
