import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";

/** From the weakest to the strongest, as in ripgrep: any rule of a stronger kind beats all those of a weaker one. */
const RULE_FILES = [".gitignore", ".ignore", ".rgignore"];
/** Left out even where no file says so. */
const BUILT_IN_RULES = "node_modules/";

interface RuleSet {
  readonly folder: string;
  readonly rules: Ignore;
  readonly strength: number;
}

/** What the ignore files of a folder, and of those above it, say of the names in it. */
export class IgnoreRules {
  readonly #folder: string;
  /** The last that has a rule for a name decides. */
  readonly #sets: readonly RuleSet[];

  private constructor(folder: string, sets: readonly RuleSet[]) {
    this.#folder = folder;
    this.#sets = sets;
  }

  /** The rules inside a folder that was named. In a git repository they come from its root down, with git's own. */
  static async of(path: string): Promise<IgnoreRules> {
    const folder = resolve(path);
    const top = repositoryOf(folder) ?? folder;
    let rules = await new IgnoreRules(top, [ruleSet(top, BUILT_IN_RULES, -2)]).inside(".");
    for (const name of relative(top, folder).split(sep)) if (name !== "") rules = await rules.inside(name);
    return rules;
  }

  /** The rules inside the folder `name`, which is entered whatever they say of it. */
  async inside(name: string): Promise<IgnoreRules> {
    const folder = join(this.#folder, name);
    const sets = this.#sets.map((set) => admitting(set, folder));
    const add = async (file: string, strength: number): Promise<void> => {
      const text = await readFile(file, "utf8").catch(() => "");
      if (text !== "") sets.push(ruleSet(folder, text, strength));
    };
    if (existsSync(join(folder, ".git")))
      for (const file of [await globalExcludes(), join(folder, ".git/info/exclude")]) await add(file, -1);
    for (const [strength, file] of RULE_FILES.entries()) await add(join(folder, file), strength);
    return new IgnoreRules(
      folder,
      sets.sort((a, b) => a.strength - b.strength),
    );
  }

  /** Whether `name` is ignored, or `undefined` if no rule speaks of it. `false` brings back even a hidden file. */
  ignores(name: string, isFolder: boolean): boolean | undefined {
    for (const { folder, rules } of this.#sets.toReversed()) {
      const { ignored, unignored } = rules.test(pathFrom(folder, join(this.#folder, name)) + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return undefined;
  }
}

function ruleSet(folder: string, text: string, strength: number): RuleSet {
  return { folder, strength, rules: noRules().add(text) };
}

function noRules(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

/** `set` without its objection to `folder`, which would otherwise hold for everything inside. */
function admitting(set: RuleSet, folder: string): RuleSet {
  const path = pathFrom(set.folder, folder);
  if (path === "" || !set.rules.ignores(`${path}/`)) return set;
  return { ...set, rules: noRules().add([set.rules, `!/${path.replace(/[\\*?[\]]/g, "\\$&")}/`]) };
}

function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

/** The file of rules that git applies in every repository. */
async function globalExcludes(): Promise<string> {
  const settings = join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "git");
  for (const file of [join(homedir(), ".gitconfig"), join(settings, "config")]) {
    const [, path] = /^\s*excludesfile\s*=\s*"?([^"\r\n]+)/im.exec(await readFile(file, "utf8").catch(() => "")) ?? [];
    if (path) return path.trim().replace(/^~/, homedir());
  }
  return join(settings, "ignore");
}
