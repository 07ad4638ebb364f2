/** @jsxImportSource preact */
// Compiled by types.test.ts, and never run.
import { Component, type ComponentChildren, type FunctionComponent } from "preact";
import * as runtime from "preact/jsx-runtime";
import { parse, render, tag, v } from "proofmark";
import { jsxRenderer, type TagProps } from "proofmark/jsx";

const bio = tag("bio", { attributes: { name: v.string() } });

const Derived = ({ name, children }: TagProps<typeof bio, ComponentChildren>) => <p title={name}>{children}</p>;
const Typed: FunctionComponent<{ name: string }> = ({ children }) => <p>{children}</p>;
class Classic extends Component<{ name: string }> {
  override render() {
    return this.props.name;
  }
}
const Wrong: FunctionComponent<{ name: number }> = () => null;

const renderer = jsxRenderer(runtime, (bind) => [
  bind(bio, Derived),
  bind(bio, Typed),
  bind(bio, Classic),
  // @ts-expect-error: the name is text
  bind(bio, Wrong),
]);

export function Page({ source }: { source: string }) {
  const result = render(parse(source, { tags: [bio] }), renderer);
  return <main>{result.ok && result.value}</main>;
}
