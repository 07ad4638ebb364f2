import { pathToFileURL } from "node:url";
import type { Connection, Diagnostic, TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { watchedWorkspace } from "../host/watcher.ts";
import { diagnosticOn } from "./failures.ts";
import type { Assignment, Failure, FileDiagnostics, OpenText, ProjectLocation } from "./messages.ts";
import { Host, keyOf } from "./project-host.ts";
import { locationKey, ProjectLocator } from "./project-locator.ts";

interface Given extends Pick<Assignment, "flags" | "client"> {
  configFile: string | undefined;
}

/**
 * The projects that are served: those of the editor's folders, and those of its open documents. Where one lies in
 * another, each file is shown with the diagnostics of its nearest config.
 */
export class Projects {
  readonly #connection: Connection;
  readonly #documents: TextDocuments<TextDocument>;
  readonly #given: Given;
  readonly #files = watchedWorkspace(process.cwd(), (paths) => {
    for (const path of paths) this.#files.notice(path);
    this.#arrange();
  });
  readonly #hosts = new Map<string, Host>();
  /** What the editor shows, as JSON. */
  readonly #shown = new Map<string, { uri: string; json: string }>();
  #failures: Failure[] = [];
  #folders: readonly string[] = [];
  #locator: ProjectLocator;
  #isStopped = false;

  constructor(connection: Connection, documents: TextDocuments<TextDocument>, given: Given) {
    this.#connection = connection;
    this.#documents = documents;
    this.#given = given;
    this.#locator = new ProjectLocator(this.#files, [], given.configFile);
  }

  get hosts(): Host[] {
    return [...this.#hosts.values()];
  }

  get folders(): readonly string[] {
    return this.#folders;
  }

  set folders(folders: readonly string[]) {
    this.#folders = folders;
    this.#arrange();
  }

  /** The project of a document, which is started if need be. */
  hostOf(uri: string): Host | undefined {
    return this.#start(this.#locator.of(uri));
  }

  /** Every project gets the text, since a page may link to or include a file of another. */
  edited(document: TextDocument): void {
    this.hostOf(document.uri);
    for (const host of this.#hosts.values()) host.send({ kind: "texts", texts: [this.#textFor(host.home, document)] });
  }

  closed(uri: string): void {
    for (const host of this.#hosts.values()) host.send({ kind: "close", uri });
    const home = this.#locator.of(uri);
    const isInUse = this.#documents.keys().some((other) => locationKey(this.#locator.of(other)) === locationKey(home));
    if (home.isLoose && !isInUse) this.#drop(locationKey(home));
    this.#show([{ uri }]);
  }

  stop(): void {
    this.#isStopped = true;
    for (const name of this.#hosts.keys()) this.#drop(name);
  }

  #textFor(home: ProjectLocation, document: TextDocument): OpenText {
    const { uri, version } = document;
    return { uri, version, text: document.getText(), isOwn: locationKey(this.#locator.of(uri)) === locationKey(home) };
  }

  #start(home: ProjectLocation): Host | undefined {
    const known = this.#hosts.get(locationKey(home));
    if (known || this.#isStopped) return known;
    const { flags, client } = this.#given;
    const host = new Host(
      home,
      { flags, client },
      {
        openTexts: () => this.#documents.all().map((document) => this.#textFor(home, document)),
        onDiagnostics: (files) => this.#show(files),
        onWarning: (message) => this.#tell(2, message),
        onOutput: (line) => this.#connection.console.log(line),
      },
    );
    this.#hosts.set(locationKey(home), host);
    return host;
  }

  #drop(name: string): void {
    this.#hosts.get(name)?.stop();
    this.#hosts.delete(name);
  }

  /** Finds every file's project anew. */
  #arrange(): void {
    const homesOfOpen = (): ProjectLocation[] => this.#documents.keys().map((uri) => this.#locator.of(uri));
    const before = homesOfOpen().map(locationKey).join();
    this.#locator = new ProjectLocator(this.#files, this.#folders, this.#given.configFile);
    const wanted = new Map([...this.#locator.ofFolders, ...homesOfOpen()].map((home) => [locationKey(home), home]));
    for (const [name, { home }] of this.#hosts) {
      const isStillOne = locationKey(this.#locator.of(pathToFileURL(`${home.folder}/page`).href)) === name;
      if (!wanted.has(name) && (home.isLoose || !isStillOne)) this.#drop(name);
    }
    for (const home of wanted.values()) this.#start(home);
    if (homesOfOpen().map(locationKey).join() !== before) for (const each of this.#documents.all()) this.edited(each);
    this.#show([...this.#shown.values(), ...this.hosts.flatMap(({ files }) => files)]);
  }

  #diagnosticsOf(uri: string): Diagnostic[] {
    const key = keyOf(uri);
    if (key === uri && !this.#documents.get(uri)) return [];
    const home = this.#locator.of(uri);
    const owner = this.#hosts.get(locationKey(home));
    // A project may include a file that lies outside every folder.
    const others = home.isLoose ? this.hosts.map((host) => host.diagnosticsOf(uri)) : [];
    const found = owner?.diagnosticsOf(uri) ?? others.find((each) => each) ?? [];
    return found.concat(this.#failures.filter(({ path }) => path === key).map(diagnosticOn));
  }

  /** Publishes what has changed. An edit is always answered. */
  #show(files: readonly Omit<FileDiagnostics, "diagnostics">[]): void {
    for (const { uri, version } of [...this.#updateFailures(), ...files]) {
      const key = keyOf(uri);
      const diagnostics = this.#diagnosticsOf(uri);
      const json = JSON.stringify(diagnostics);
      if (version === undefined && json === (this.#shown.get(key)?.json ?? "[]")) continue;
      if (diagnostics.length > 0) this.#shown.set(key, { uri, json });
      else this.#shown.delete(key);
      this.#connection.sendDiagnostics({ uri, ...(version !== undefined && { version }), diagnostics }).catch(ignore);
    }
  }

  /** Tells the user of each new one, and gives the files that have or had one. */
  #updateFailures(): Omit<FileDiagnostics, "diagnostics">[] {
    const before = this.#failures;
    const doubts = Array.from(this.#locator.doubts, ([path, message]) => ({ path, message }));
    const all = [...doubts, ...this.hosts.flatMap(({ failures }) => failures)];
    this.#failures = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
    for (const { message } of this.#failures)
      if (!before.some((known) => known.message === message)) this.#tell(1, message);
    return before.concat(this.#failures).flatMap(({ path }) => (path ? { uri: pathToFileURL(path).href } : []));
  }

  /** The library's own `showMessage` is a request, for which some editors stop and ask. */
  #tell(type: 1 | 2, message: string): void {
    this.#connection.sendNotification("window/showMessage", { type, message: `Proofmark: ${message}` }).catch(ignore);
  }
}

/** A message that cannot be written means that the editor has gone, and the server is about to follow. */
function ignore(): void {}
