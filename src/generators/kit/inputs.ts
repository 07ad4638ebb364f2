import type { Files } from "../../workspace/files.ts";

/** Makes something from files, and gives all that it learnt of them meanwhile. What it asks for later is left out. */
export async function withInputs<T>(
  files: Files,
  make: (files: Files) => T,
): Promise<[made: Awaited<T>, inputs: string]> {
  const answers: string[] = [];
  let isDone = false;
  const noted = <Answer>(
    path: string,
    answer: Answer,
    gist: (answer: Answer) => unknown = (whole) => whole,
  ): Answer => {
    if (!isDone) answers.push(JSON.stringify([path, gist(answer)]));
    return answer;
  };
  const made = await make({
    ...files,
    read: (path) => noted(path, files.read(path), ({ decoded }) => decoded?.text),
    learn: (path, from) => noted(path, files.learn(path, from)),
    kindOf: (path) => noted(path, files.kindOf(path)),
    realPath: (path) => noted(path, files.realPath(path)),
    list: (path) => noted(path, files.list(path), ({ items }) => items.map(({ name, kind }) => [name, kind])),
  });
  isDone = true;
  return [made, answers.join("\n")];
}
