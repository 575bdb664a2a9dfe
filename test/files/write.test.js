// Writing and locking in one process. What the system refuses is simulated.
import * as fs from "node:fs";
import { hostname } from "node:os";
import { describe, expect, test, vi } from "vitest";
import { encodeText } from "../../src/files/encode.js";
import { withFileErrors, fileError } from "../../src/files/errors.js";
import { descriptorOf, resolveLinks } from "../../src/files/links.js";
import { isAbandoned, newOwnerId } from "../../src/files/lock-owner.js";
import { withLock } from "../../src/files/lock.js";
import { readBytes, sleep } from "../../src/files/read.js";
import { writeText } from "../../src/files/write.js";
import { thrownBy } from "../support/cases.js";
import { filesWith, fileText } from "../support/settings.js";

vi.mock("node:fs", async (importOriginal) => ({ ...(await importOriginal()) }));

const systemError = (code) => Object.assign(new Error(code), { code, syscall: "test" });
const failing = (code) => () => {
  throw systemError(code);
};
/** For `replacing`: the first call fails, and the others are real. */
const failingOnce = (code) => {
  let calls = 0;
  return (real, ...args) => (calls++ === 0 ? failing(code)() : real(...args));
};

/** Runs `action` with functions of `object` replaced. Each gets the real one before its arguments. */
function replacing(fakes, action, object = fs) {
  const spies = Object.entries(fakes).map(([name, fake]) => {
    const real = object[name];
    return vi.spyOn(object, name).mockImplementation((...args) => fake(real, ...args));
  });
  try {
    return action();
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

const onWindows = (action) => onPlatform("win32", action);

function onPlatform(value, action) {
  const { platform } = process;
  Object.defineProperty(process, "platform", { value });
  try {
    return action();
  } finally {
    Object.defineProperty(process, "platform", { value: platform });
  }
}

function oldFile(mode = 0o600) {
  const at = filesWith({ a: "old" });
  const path = at("a");
  fs.chmodSync(path, mode);
  const { ino } = fs.statSync(path);
  const state = () => ({
    text: fileText(path),
    isReplaced: fs.statSync(path).ino !== ino,
    names: fs.readdirSync(at()),
  });
  return { at, path, state };
}

const write = (path, text, mode) => writeText(path, { text, encoding: "utf-8" }, mode);
const modeOf = (path) => fs.statSync(path).mode & 0o777;
const RENAMED = { text: "new", isReplaced: true, names: ["a"] };
const IN_PLACE = { ...RENAMED, isReplaced: false };
const UNTOUCHED = { ...IN_PLACE, text: "old" };

describe("writing", () => {
  test.each([0o600, 0o704, 0o640])("replaces a file of mode %i atomically, and keeps that mode", (mode) => {
    const { path, state } = oldFile(mode);
    write(path, "new");
    expect([state(), modeOf(path)]).toEqual([RENAMED, mode]);
  });

  test("keeps the new text private until it has the old mode, and flushes it and its folder", () => {
    const { path } = oldFile(0o604);
    const steps = [];
    const noting =
      (describeCall) =>
      (real, ...args) => (steps.push(describeCall(...args)), real(...args));
    const fakes = {
      writeFileSync: noting((descriptor) => fs.fstatSync(descriptor).mode & 0o777),
      fsyncSync: noting((descriptor) => (fs.fstatSync(descriptor).isFile() ? "flush" : "flush folder")),
      closeSync: noting(() => "close"),
      renameSync: noting(() => "rename"),
    };
    replacing(fakes, () => write(path, "new"));
    expect(steps).toEqual([0o600, "flush", "close", "rename", "flush folder", "close"]);
  });

  test.each([
    [0o666, 0o666 & ~process.umask()],
    [0o600, 0o600],
  ])("creates a file with mode %i", (mode, expected) => {
    const path = filesWith({})("a");
    write(path, "new", mode);
    expect([fileText(path), modeOf(path)]).toEqual(["new", expected]);
  });

  test.runIf(process.getuid?.() === 0).each([
    ["both", 1, 1, {}, RENAMED],
    ["the group", 0, 1, { fchownSync: failingOnce("EPERM") }, RENAMED],
    ["no owner", 1, 0, { fchownSync: failing("EPERM") }, IN_PLACE],
    ["no group", 0, 1, { fchownSync: failing("EPERM") }, IN_PLACE],
  ])("keeps the owner and the group if it may set %s", (_, uid, gid, fakes, expected) => {
    const { path, state } = oldFile();
    fs.chownSync(path, uid, gid);
    replacing(fakes, () => write(path, "new"));
    expect([state(), fs.statSync(path)]).toMatchObject([expected, { uid, gid }]);
  });

  test("writes into a file that has an access control list", () => {
    const { path, state } = oldFile(0o660);
    const listing = { spawnSync: () => ({ stdout: "-rw-rw----+ 1 0 0 3 a\n" }) };
    replacing(listing, () => write(path, "new"), process.getBuiltinModule("child_process"));
    expect(state()).toEqual(IN_PLACE);
  });

  test.each([
    [" 0: 1A2B allow read\n", IN_PLACE],
    ["", RENAMED],
  ])("on macOS, finds the access control list %j behind extended attributes", (entries, expected) => {
    const { path, state } = oldFile();
    const spawnSync = (_, __, [flags]) => ({ stdout: `-rw-------@ 1 0 0 3 a\n${flags.includes("e") ? entries : ""}` });
    const writeOnMac = () => onPlatform("darwin", () => write(path, "new"));
    replacing({ spawnSync }, writeOnMac, process.getBuiltinModule("child_process"));
    expect(state()).toEqual(expected);
  });

  test.each([
    [0o604, IN_PLACE],
    [0o600, RENAMED],
  ])("keeps the mode %i on a mount that refuses chmod", (mode, expected) => {
    const { at, path, state } = oldFile(mode);
    fs.chmodSync(at(), 0o777);
    const fakes = { chmodSync: failing("ENOTSUP"), fchmodSync: failing("ENOTSUP") };
    replacing(fakes, () => withLock(path, () => write(path, "new")));
    expect([state(), modeOf(path)]).toEqual([expected, mode]);
  });

  test("replaces a file atomically where Node forbids calls on a descriptor", () => {
    const { path, state } = oldFile(0o604);
    const forbidden = failing("ERR_ACCESS_DENIED");
    replacing({ fchmodSync: forbidden, fchownSync: forbidden, fsyncSync: forbidden }, () => write(path, "new"));
    expect([state(), modeOf(path)]).toEqual([RENAMED, 0o604]);
  });

  test.each(["x", "a longer text"])("writes %j through a hard link", (text) => {
    const { at, path } = oldFile();
    fs.linkSync(path, at("b"));
    const byteByByte = (real, descriptor, bytes, start, _, position) => real(descriptor, bytes, start, 1, position);
    replacing({ writeSync: byteByByte }, () => write(path, text));
    expect(fileText(at("b"))).toBe(text);
  });

  test("leaves the old text if the disk fills up under a write in place", () => {
    const { at, path } = oldFile();
    fs.linkSync(path, at("b"));
    const fillingUp = (real, descriptor, bytes, start, _, position) =>
      position > 4 ? failing("ENOSPC")() : real(descriptor, bytes, start, 1, position);
    expect(() => replacing({ writeSync: fillingUp }, () => write(path, "a longer text"))).toThrow("the disk is full");
    expect(fileText(path)).toBe("old");
  });

  test("writes into a file that cannot be renamed over, but waits for that on Windows", () => {
    const [mounted, scanned] = [oldFile(), oldFile()];
    replacing({ renameSync: failingOnce("EBUSY") }, () => write(mounted.path, "new"));
    onWindows(() => replacing({ renameSync: failingOnce("EBUSY") }, () => write(scanned.path, "new")));
    expect([mounted.state(), scanned.state()]).toEqual([IN_PLACE, RENAMED]);
  });

  test.each([
    ["accessSync", "EACCES", "permission is denied"],
    ["writeFileSync", "ENOSPC", "the disk is full"],
    ["renameSync", "EIO", "EIO"],
  ])("changes nothing if %s fails with %s", (name, code, cause) => {
    const { path, state } = oldFile();
    const error = thrownBy(() => replacing({ [name]: failing(code) }, () => write(path, "new")));
    expect([error.message, state()]).toEqual([`${path}: this cannot be written: ${cause}`, UNTOUCHED]);
  });

  test("gives up on Windows after a while, and at once for a permanent failure", () => {
    const [blocked, broken] = [oldFile(), oldFile()];
    let looks = 0;
    const now = () => 2000 * looks++;
    const writing = (path, renameSync) => () => replacing({ renameSync }, () => write(path, "new"));
    onWindows(() => replacing({ now }, writing(blocked.path, failing("EBUSY")), Date));
    expect(() => onWindows(writing(broken.path, failingOnce("EIO")))).toThrow("EIO");
    expect([blocked.state(), broken.state()]).toEqual([IN_PLACE, UNTOUCHED]);
  });

  test("never replaces what is not a plain file, such as a pipe", () => {
    const { path, state } = oldFile();
    const statSync = (real, ...args) => Object.assign(real(...args), { isFile: () => false });
    replacing({ statSync }, () => write(path, "new"));
    expect(state()).toEqual(IN_PLACE);
  });

  test("starts no process for a private file", () => {
    const { path } = oldFile();
    const spawnSync = vi.fn();
    replacing({ spawnSync }, () => write(path, "new"), process.getBuiltinModule("child_process"));
    expect(spawnSync).not.toHaveBeenCalled();
  });

  test("tells why a new file cannot be made", () => {
    const path = filesWith({})("a");
    expect(() => replacing({ renameSync: failing("EROFS") }, () => write(path, "new"))).toThrow("read-only");
    expect(() => write(filesWith({})(), "new")).toThrow("it is a folder");
  });

  test("follows symbolic links, also to a file that is not there yet", () => {
    const at = filesWith({});
    fs.symlinkSync("b", at("a"));
    fs.symlinkSync("loop", at("loop"));
    write(at("a"), "new");
    expect([fileText(at("b")), fs.readlinkSync(at("a"))]).toEqual(["new", "b"]);
    expect([thrownBy(() => resolveLinks(at("loop"))).code, descriptorOf(at("loop"))]).toEqual(["ELOOP", undefined]);
  });

  test("appends to an open descriptor, and waits if that is busy", () => {
    const { path } = oldFile();
    const descriptor = fs.openSync(path, "a");
    replacing({ writeSync: failingOnce("EAGAIN") }, () => write(`/dev/fd/${descriptor}`, "new"));
    expect(() => replacing({ writeSync: failingOnce("EIO") }, () => write(`/dev/fd/${descriptor}`, "x"))).toThrow(
      "EIO",
    );
    fs.closeSync(descriptor);
    expect(fileText(path)).toBe("oldnew");
  });

  test("recognises the paths that name descriptors", () => {
    const link = filesWith({})("link");
    fs.symlinkSync("/dev/fd/77", link);
    const names = ["/dev/stdout", "/dev/stderr", `/proc/${process.pid}/fd/78`, link, `${link}2`];
    expect(names.map((name) => descriptorOf(name))).toEqual([1, 2, 78, 77, undefined]);
  });
});

test("text is encoded as its file was, or refused", () => {
  expect([...encodeText({ text: "é", encoding: "windows-1252" }, "a")]).toEqual([0xe9]);
  expect(() => encodeText({ text: "aя", encoding: "windows-1252" }, "a")).toThrow(
    /я.* cannot be written in windows-1252/,
  );
  expect(() => encodeText({ text: "a", encoding: "iso-2022-jp" }, "a")).toThrow(
    "a: this cannot be written in iso-2022-jp",
  );
});

test("an error that is not from a system call is rethrown unchanged", () => {
  const own = Object.assign(new Error("mine"), { code: "ENOENT" });
  const action = () => {
    throw own;
  };
  expect(thrownBy(() => withFileErrors("a", "read", action))).toBe(own);
});

test("a file's error has its hint, without invisible characters", () => {
  expect(fileError("bad-file", "a", "why").message).toBe("a: why");
  expect(fileError("bad-file", "a", "why", "do\x1b this").message).toMatch(/^a: why\s.*do\\\S+ this$/);
});

test("a large file is read whole", () => {
  expect(readBytes(filesWith({ a: "x".repeat(70_000) })("a"))).toHaveLength(70_000);
});

test("sleep blocks the thread", () => {
  const wait = vi.fn();
  replacing({ wait }, () => sleep(7), Atomics);
  expect(wait.mock.calls.map((args) => args.at(-1))).toEqual([7]);
});

test("reading waits for a busy pipe, ends with a closed one, and closes only what it opened", () => {
  const { path } = oldFile();
  const closed = [];
  const closeSync = (real, descriptor) => (closed.push(descriptor), real(descriptor));
  const read = (code, file = path) =>
    String(replacing({ readSync: failingOnce(code), closeSync }, () => readBytes(file)));
  const descriptor = fs.openSync(path, "r");
  expect([read("EAGAIN"), read("EOF"), read("EAGAIN", descriptor), closed.length]).toEqual(["old", "", "old", 2]);
  fs.closeSync(descriptor);
  expect(() => read("EIO")).toThrow("this cannot be read: EIO");
});

describe("a lock", () => {
  const append = (path) => write(path, `${fileText(path)}+`);

  test.each([
    [0o777, 0o777],
    [0o1777, 0o777 & ~process.umask()],
    [0o700, 0o777 & ~process.umask()],
  ])("in a folder of mode %i can be taken away by those who may replace the file", (mode, expected) => {
    const { at, path } = oldFile();
    fs.chmodSync(at(), mode);
    expect(withLock(path, () => modeOf(at(".a.lock")))).toBe(expected);
  });

  test("cannot be nested, and is released after a failure", () => {
    const { path, state } = oldFile();
    expect(() => withLock(path, () => withLock(path, () => {}))).toThrow("inside another change");
    expect([state(), withLock(path, () => 1)]).toEqual([UNTOUCHED, 1]);
  });

  test.each([
    ["an editor has saved", ({ path }) => fs.writeFileSync(path, "edit"), "edit+"],
    [
      "an editor has saved a linked file",
      ({ at, path }) => (fs.linkSync(path, at("b")), fs.writeFileSync(path, "edit")),
      "edit+",
    ],
    ["it was taken away", ({ at }) => fs.rmSync(at(".a.lock"), { recursive: true }), "old+"],
  ])("starts again if %s", (_, interfere, expected) => {
    const file = oldFile();
    let attempts = 0;
    withLock(file.path, () => {
      const text = fileText(file.path);
      if (attempts++ === 0) interfere(file);
      write(file.path, `${text}+`);
    });
    expect([attempts, fileText(file.path)]).toEqual([2, expected]);
  });

  test("gives up on a file that keeps changing", () => {
    const { path } = oldFile();
    const overtaken = () => (fs.appendFileSync(path, "."), write(path, "new"));
    expect(() => replacing({ fsyncSync() {} }, () => withLock(path, overtaken))).toThrow("other writers keep changing");
    expect(fileText(path)).toBe(`old${".".repeat(20)}`);
  });

  test("is taken from an owner that has not renewed it for long", () => {
    const { at, path, state } = oldFile();
    fs.mkdirSync(at(".a.lock/1.elsewhere"), { recursive: true });
    fs.utimesSync(at(".a.lock/1.elsewhere"), 0, 0);
    withLock(path, () => write(path, "new"));
    expect(state()).toEqual(RENAMED);
  });

  test("that is empty is removed, since Windows cannot rename over it", () => {
    const { at, path, state } = oldFile();
    fs.mkdirSync(at(".a.lock"));
    const renameSync = (real, from, to) =>
      to.endsWith(".lock") && fs.existsSync(to) ? failing("EEXIST")() : real(from, to);
    let looks = 0;
    const now = () => 10_000 * looks++;
    replacing({ now }, () => replacing({ renameSync }, () => withLock(path, () => write(path, "new"))), Date);
    expect(state()).toEqual(RENAMED);
  });

  test("that is lost at the last moment takes the new file with it", () => {
    const { at, path } = oldFile();
    let attempts = 0;
    const renameSync = (real, from, to) => {
      if (to === path && attempts === 1) fs.rmSync(at(".a.lock"), { recursive: true });
      real(from, to);
    };
    replacing({ renameSync }, () => withLock(path, () => write(path, `attempt ${++attempts}`)));
    expect(fileText(path)).toBe("attempt 2");
  });

  test("is left to a living owner, until the wait is too long", () => {
    const { at, path } = oldFile();
    fs.mkdirSync(at(".a.lock/1.elsewhere"), { recursive: true });
    let looks = 0;
    const now = (real) => real() + (looks++ < 5 ? 0 : 61_000);
    expect(() => replacing({ now }, () => withLock(path, () => append(path)), Date)).toThrow("keep this locked");
    expect([fileText(path), fs.readdirSync(at(".a.lock"))]).toEqual(["old", ["1.elsewhere"]]);
  });

  test.each([1, 2])("is not needed beside the file, if %i of its folders are read-only", (count) => {
    const { at, path } = oldFile();
    let checks = 0;
    const accessSync = (real, ...args) => (checks++ < count ? failing("EACCES")() : real(...args));
    // The temporary folder may be on another disk, so the new file is not prepared there.
    const renameSync = (real, from, to) => (to === path && !from.startsWith(at()) ? failing("EIO")() : real(from, to));
    const names = replacing({ accessSync, renameSync }, () =>
      withLock(path, () => (append(path), fs.readdirSync(at()))),
    );
    expect([names, fileText(path)]).toEqual([["a"], "old+"]);
  });

  test("reports a failed system call", () => {
    const { at, path } = oldFile();
    expect(() => replacing({ accessSync: failing("EACCES") }, () => withLock(at("b"), () => {}))).toThrow("denied");
    expect(() => replacing({ renameSync: failingOnce("EPERM") }, () => withLock(path, () => {}))).toThrow("denied");
    expect(onWindows(() => replacing({ renameSync: failingOnce("EPERM") }, () => withLock(path, () => 1)))).toBe(1);
  });

  const here = Buffer.from(hostname()).toString("base64url");
  const namespace = newOwnerId().split(".")[3];
  const NO_PROCESS = 2 ** 30;

  test.each([
    ["a running process", [process.ppid, here, "id", namespace], 0, false],
    ["a process that has ended", [NO_PROCESS, here, "id", namespace], 0, true],
    ["a process on another machine", [NO_PROCESS, "other", "id", namespace], 0, false],
    ["a process in another container", [NO_PROCESS, here, "id", "1"], 0, false],
    ["any process after a minute", [process.ppid, here, "id", namespace], 60_000, true],
    ["another thread", [process.pid, here, "id", namespace], 0, false],
    ["an earlier process with this one's PID", [process.pid, here, "id", "1"], 10_000, true],
  ])("tells whether it is abandoned, if its owner is %s", (_, parts, age, expected) => {
    expect(replacing({ uptime: () => 5 }, () => isAbandoned(parts.join("."), Date.now() - age), process)).toBe(
      expected,
    );
  });

  test.runIf(process.platform === "linux")(
    "counts as abandoned by a zombie, unless /proc is another container's",
    () => {
      const owner = [process.ppid, here, "id", namespace].join(".");
      const fakes = { readFileSync: () => "7 (node) Z 1" };
      expect(replacing(fakes, () => isAbandoned(owner, Date.now()))).toBe(true);
      const readlinkSync = (real, link) => (link === "/proc/self" ? "0" : real(link));
      expect(replacing({ ...fakes, readlinkSync }, () => isAbandoned(owner, Date.now()))).toBe(false);
    },
  );
});
