/** What the compiler sees of a function's insides from the types in its comment. */
import type { Node } from "../dialects/nodes.js";
import { declaredBy } from "../javascript/declarations.js";
import type { TypeName } from "./types.js";

/** It sees a `const` or a function in the body, but no parameter, no `var` and no type. */
export class View {
  readonly body: Node | undefined;
  private readonly statements: readonly Node[];
  private parameters: string[] | undefined;
  private inner: Map<string, Node> | undefined;

  constructor(
    private readonly subject: Node,
    /** What the comments in each block declare. */
    private readonly aliases: ReadonlyMap<Node | undefined, ReadonlySet<string>>,
  ) {
    const { body } = subject as { body?: Node | null };
    const block = body?.type === "BlockStatement" ? body : undefined;
    this.body = block;
    this.statements = block?.body ?? [];
  }

  hasParameter(name: string): boolean {
    this.parameters ??= ((this.subject as { params?: Node[] }).params ?? []).flatMap((node) =>
      node.type === "Identifier" ? node.name : declaredBy(node).map((each) => each.name),
    );
    return this.parameters.includes(name);
  }

  /** The body, or the function itself for a name that the body hides from its comment. */
  ownerFor(name: string, meaning: TypeName["meaning"]): Node {
    const { body, subject } = this;
    if (!body) return subject;
    const declaration = (this.inner ??= unseenIn(this.statements)).get(name);
    const isType = declaration?.type === "ClassDeclaration" || this.aliases.get(body)?.has(name);
    const isUnseen = declaration?.type === "VariableDeclaration" || (isType && meaning !== "value");
    return isUnseen ? subject : body;
  }
}

function unseenIn(statements: readonly Node[]): Map<string, Node> {
  const unseen = new Map<string, Node>();
  for (const node of statements) {
    if (
      node.type === "ClassDeclaration" ||
      (node.type === "VariableDeclaration" && node.kind === "var")
    )
      for (const { name } of declaredBy(node)) unseen.set(name, node);
  }
  return unseen;
}
