/**
 * Frameworks give meaning to the exports of some files. Some they read from the text, without
 * running it, and there `const p_a = 1; export { p_a as a }` does not pass for `export const a = 1`.
 */
import type { BuiltInPlugin, Facts } from "../dialects/nodes.js";
import { importsFrom, pathOf, programOf, type Root } from "./evidence.js";
import { exportedBy } from "./shapes.js";
import { following, reserving, words } from "./spellings.js";

interface Framework {
  readonly key: string;
  readonly name: string;
  /** Either is evidence: the path of a file that the framework reads, or a module of its own. */
  readonly files: RegExp;
  readonly modules?: RegExp;
  /** The exports that it reads from the text. Without a list, it reads all. */
  readonly inline?: string;
  /** The exports that it finds in any form. They matter only where exported names change. */
  readonly named?: string;
}

const METHODS = "DELETE GET HEAD OPTIONS PATCH POST PUT";

const FRAMEWORKS: readonly Framework[] = [
  {
    key: "nextjs",
    name: "Next.js",
    files:
      /\/pages\/|\/(page|layout|route|template|default|middleware|proxy|instrumentation|sitemap|robots|manifest|(global-)?not-found|(apple-)?icon\d?|(opengraph|twitter)-image\d?)(\.\w+)+$/,
    modules: /^next($|\/)/,
    inline: `config dynamic dynamicParams experimental_ppr fetchCache generateImageMetadata
      generateSitemaps generateStaticParams getServerSideProps getStaticPaths getStaticProps
      maxDuration preferredRegion revalidate runtime`,
    named: `${METHODS} alt contentType generateMetadata generateViewport metadata middleware
      onRequestError proxy register reportWebVitals size viewport`,
  },
  { key: "storybook", name: "Storybook", files: /[./]stor(y|ies)\.\w+$/ },
  {
    key: "astro",
    name: "Astro",
    files: /\/pages\//,
    modules: /^astro($|[/:])/,
    inline: "prerender",
    named: `${METHODS} ALL collections getStaticPaths onRequest`,
  },
  {
    key: "sveltekit",
    name: "SvelteKit",
    files: /\/(\+(page|layout|server)|hooks\.(client|server))(\.\w+)+$/,
    // Its editor plugin types these where they are declared.
    inline: "actions config csr entries load prerender ssr trailingSlash",
    named: `${METHODS} fallback handle handleError handleFetch init`,
  },
  {
    key: "react-router",
    name: "React Router or Remix",
    files: /\/routes\/.*\.[jt]sx$|\/app\/(routes\/|root\.\w+$)/,
    modules: /^@remix-run\/|^@react-router\/|\/\+types\//,
    inline: "ErrorBoundary HydrateFallback",
    named: `Layout action clientAction clientLoader clientMiddleware handle headers links loader meta
      middleware shouldRevalidate`,
  },
  {
    key: "tanstack-router",
    name: "TanStack Router",
    files: /\/routes\/__root\.\w+$/,
    modules: /^@tanstack\/\w+-router$/,
    inline: "",
    named: "Route",
  },
  {
    key: "gatsby",
    name: "Gatsby",
    files: /\/src\/(pages|templates)\//,
    modules: /^gatsby$/,
    inline: "Head config getServerData pageQuery query",
  },
  { key: "gatsby-api", name: "Gatsby", files: /\/gatsby-(browser|node|ssr)\.\w+$/ },
  {
    key: "expo-router",
    name: "Expo Router",
    files: /(\/_layout|\+api)\.\w+$/,
    modules: /^expo-router($|\/)/,
    inline: "",
    named: `${METHODS} ErrorBoundary generateStaticParams loader unstable_settings`,
  },
  {
    key: "serverless",
    name: "Vercel or Netlify",
    files: /\/(api|netlify\/(edge-)?functions)\//,
    modules: /^@(netlify|vercel)\/(edge|edge-functions|functions|node)$/,
    inline: "config maxDuration runtime",
    named: `${METHODS} handler`,
  },
];

function pluginFor(framework: Framework): BuiltInPlugin {
  const { key, name, files, modules, inline, named = "" } = framework;
  const role = following(key);
  const inAnyForm = words(named);
  const fit = inline === undefined ? undefined : reserving(words(`${inline} ${named}`));
  const isEvident = (root: Root, options: Facts) =>
    files.test(pathOf(root, options)) || (!!modules && importsFrom(root, modules).length > 0);
  return {
    name,
    appliesTo: (root, options) => programOf(root) !== undefined && isEvident(root, options),
    conventions: {
      [key]: { message: `${name} reads this export by its name`, ...(fit && { fit }) },
    },
    handlers: {
      Program({ body }, scope) {
        scope.next();
        const { exports, exportedNames } = scope.facts;
        for (const exported of body.flatMap(exportedBy)) {
          const stays = exports === "keep" && !exportedNames?.has(exported);
          if (!stays || !inAnyForm.has(exported)) scope.restrict(exported, role);
        }
      },
    },
  };
}

export const frameworks = FRAMEWORKS.map(pluginFor);
