import { chmodSync, chownSync, readdirSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { project } from "../support/command.js";

/** Gives up root once the command is loaded, as another user may be unable to read the checkout. */
const AS_USER = `process.setgroups([2000]); process.setgid(1001); process.setuid(1001);
export default [];`;

function shared(files) {
  const folder = project({ ...files, "user.mjs": AS_USER });
  for (const name of ["", "src"]) chmodSync(folder.path(name), 0o777);
  return { ...folder, run: (args) => folder.run(`${args} -p p_ --plugin user.mjs`) };
}

describe.runIf(process.getuid?.() === 0)("for a user who is not root", () => {
  test("a file that a member of its group rewrites keeps the group", () => {
    const { path, run, read } = shared({ "src/a.js": "let a;" });
    chownSync(path("src/a.js"), 1000, 2000);
    chmodSync(path("src/a.js"), 0o664);
    run("src/a.js --write");
    expect(read("src/a.js")).toBe("let p_a;");
    expect(statSync(path("src/a.js"))).toMatchObject({ gid: 2000, mode: 0o100664 });
  });

  test("a read-only source can be copied twice, but not replaced", () => {
    const { path, run, read } = shared({ "src/a.js": "let a;" });
    chmodSync(path("src/a.js"), 0o444);
    expect([run("src/a.js -d out").status, run("src/a.js -d out -s 2").status]).toEqual([0, 0]);
    expect(read("out/a.js")).toBe("let p_a2;");
    expect(run("src/a.js --write").stderr).toContain("src/a.js: cannot be written: permission");
  });

  test("an output that cannot be written is named", () => {
    const { run } = shared({ "src/a.js": "let a;", "out/a.js": "" });
    expect(run("src/a.js -d out").stderr).toContain("cannot be written to out/a.js");
  });

  test("a replacement that a sticky folder forbids leaves nothing behind", () => {
    const { path, run, read } = shared({ "src/a.js": "let a;", "src/b.js": "let b;" });
    chownSync(path("src/a.js"), 1001, 1001);
    chmodSync(path("src/b.js"), 0o666);
    chmodSync(path("src"), 0o1777);
    expect(run("src/a.js src/b.js --write").stderr).toContain("src/b.js: operation not permitted");
    expect(readdirSync(path("src"))).toEqual(["a.js", "b.js"]);
    expect(read("src/a.js") + read("src/b.js")).toBe("let a;let b;");
  });
});
