// Compiled by types.test.ts, and never run.
import { parse, type Renderer, render, tag, v, view } from "proofmark";
import { type JsxView, jsxRenderer, type TagProps } from "proofmark/jsx";
import { Component, type FC, memo, type PropsWithChildren, type ReactElement, type ReactNode } from "react";
import * as runtime from "react/jsx-runtime";

const bio = tag("bio", { attributes: { name: v.string(), since: v.optional(v.int()) }, load: async () => 7 });

const Derived = ({ name, loaded, children }: TagProps<typeof bio, ReactNode>) => (
  <p title={name.trim() + loaded.toFixed()}>{children}</p>
);
const Plain = ({ name, children }: { name: string; children: ReactNode }) => <p title={name}>{children}</p>;
const Typed: FC<PropsWithChildren<{ since?: number }>> = ({ children }) => children;
class Classic extends Component<{ name: string }> {}

export const renderer: Renderer<JsxView<ReactElement>> = {
  ...jsxRenderer(runtime, (bind) => [
    bind(bio, Derived),
    bind(bio, Plain),
    bind(bio, Typed),
    bind(bio, memo(Plain)),
    bind(bio, Classic),
    bind(bio, ({ name, children }) => <p title={name}>{children}</p>),
    view(bio, ({ name }, children) => <Plain name={name}>{children}</Plain>),
    // @ts-expect-error: the name is text
    bind(bio, ({ name }: { name: number }) => name),
    // @ts-expect-error: the year may be absent
    bind(bio, ({ since }: { since: number }) => since),
    // @ts-expect-error: the tag has no photo
    bind(bio, ({ photo }: { photo: string }) => photo),
    // @ts-expect-error: the load gives a number
    bind(bio, ({ loaded }: { loaded: string }) => loaded),
    // @ts-expect-error: a class is checked as a function is
    bind(bio, class extends Component<{ name: number }> {}),
  ]),
  link: (node, children) => <a href={node.url}>{children}</a>,
};

export function Page({ source }: { source: string }) {
  const result = render(parse(source, { tags: [bio] }), jsxRenderer(runtime));
  return <main>{result.ok && result.value}</main>;
}
