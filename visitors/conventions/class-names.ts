/** Libraries that name a table, a collection or a type in a schema after a class. */
import type { Reference } from "../../src/plugin-api.js";
import type { BuiltInPlugin, Node, Nodes } from "../dialects/nodes.js";
import { importsFrom, pathOf, type Root } from "./evidence.js";
import { headOf, nameOf, propertyOf } from "./shapes.js";
import { words } from "./spellings.js";

interface Library {
  readonly key: string;
  readonly message: string;
  readonly modules: RegExp;
  /** Its exports that mark a class: decorators of it or its members, parents and interfaces. */
  readonly marks: string;
  /** Files whose classes are all marked. */
  readonly files?: RegExp;
}

const LIBRARIES: readonly Library[] = [
  {
    key: "orm",
    message: "TypeORM, MikroORM, Sequelize or Mongoose names a table or migration after the class",
    modules:
      /^(typeorm|@mikro-orm\/.*|sequelize(-typescript)?|@sequelize\/.*|@typegoose\/typegoose|@nestjs\/mongoose)$/,
    marks: `ChildEntity Embeddable Entity Migration MigrationInterface Model Schema Table ViewEntity
      modelOptions prop`,
  },
  {
    key: "api-schema",
    message: "NestJS or TypeGraphQL puts the name of the class into the API's schema",
    modules: /^(@nestjs\/(common|graphql|swagger)|type-graphql)$/,
    marks: `ApiProperty ApiPropertyOptional Controller InputType InterfaceType IntersectionType
      ObjectType OmitType PartialType PickType`,
    files: /\.dto\.ts$/,
  },
];

/** Babel 8 and ESTree have kinds of their own for what a class implements. */
function marksOf(node: Nodes["ClassDeclaration"]): Node[] {
  const members = node.body.body.flatMap((each) => ("decorators" in each && each.decorators) || []);
  const others = [...(node.decorators ?? []), ...members, ...(node.implements ?? [])];
  const marks = others.map((each): Node => ("expression" in each ? each.expression : each.id));
  return node.superClass ? [node.superClass, ...marks] : marks;
}

function pluginFor({ key, message, modules, marks, files }: Library): BuiltInPlugin {
  const role: Reference = { convention: key };
  const known = words(marks);
  const isMark = (mark: Node, root: Root) => {
    const callee = mark.type === "CallExpression" ? mark.callee : mark;
    const head = headOf(callee);
    const imported = importsFrom(root, modules).find(({ local }) => local === head)?.imported;
    if (imported === undefined) return false;
    return known.has((nameOf(callee) === undefined ? propertyOf(callee) : imported) ?? "");
  };
  return {
    name: key,
    appliesTo: (root, options) =>
      files?.test(pathOf(root, options)) === true || importsFrom(root, modules).length > 0,
    conventions: { [key]: { message } },
    handlers: {
      ClassDeclaration(node, scope) {
        const { root, facts } = scope;
        const isMarked =
          files?.test(pathOf(root, facts)) || marksOf(node).some((mark) => isMark(mark, root));
        if (node.id && isMarked) scope.restrict(node.id.name, role);
        scope.next();
      },
    },
  };
}

export const classNames = LIBRARIES.map(pluginFor);
