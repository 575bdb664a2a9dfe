// Asks each source for its layers.
import { Shape } from "../../schema/shape/shape.js";
import { createIssue, issuesFromError, type Issue, type Origin } from "../errors.js";
import type { Layer } from "../layer.js";
import { Disk } from "../sources/disk.js";
import type { Source, SourceContext, WritableFile } from "../sources/source.js";
import { applyLayer } from "./merge.js";
import type { Setup } from "./setup.js";

/** All that one reading of the sources gave, before it is resolved. */
export interface SourceData {
  layers: Layer[];
  /** The layers of the option `params`, or `undefined` if the config has no such option. */
  params: Layer[] | undefined;
  /** The files that may be saved to, created or filled. */
  writable: WritableFile[];
  issues: Issue[];
  /**
   * The issues for required files and folders that do not exist. They are kept apart, since an override excuses them.
   */
  missingFiles: Issue[];
  /** The origins of the providers that have never answered. An override excuses their issues too. */
  unanswered: Origin[];
  disk: Disk;
}

/**
 * Runs `part` and returns its result. If it throws a `ModCFGError`, adds that to `issues` and returns `undefined`, so
 * that the caller can go on.
 */
export function collectIssues<T>(issues: Issue[], setup: Setup, part: () => T): T | undefined {
  try {
    return part();
  } catch (error) {
    issues.push(...issuesFromError(error, setup.secrets.isEmpty));
    return undefined;
  }
}

/**
 * Reads the parameters and then the sources, in order, into layers. Problems are collected and not thrown. With
 * `isFirstLoad`, a missing file that has the option `create` is no problem.
 */
export function readSources(setup: Setup, disk: Disk, isFirstLoad: boolean): SourceData {
  const { sources = [], params, name, allowCode, logger } = setup.options;
  const data: SourceData = {
    layers: [],
    params: undefined,
    writable: [],
    issues: [],
    missingFiles: [],
    unanswered: [],
    disk,
  };
  const readAll = (all: readonly Source[], shape: Shape, noteWritable: SourceContext["noteWritable"]): Layer[] => {
    const context: SourceContext = {
      name,
      allowCode,
      logger,
      disk,
      shape,
      isFirstLoad,
      noteWritable,
      formats: setup.formats,
      enums: setup.enums,
      below: {},
      keepEnumRefs: true,
      sources: all,
      answerOf: (provider) => {
        try {
          return setup.answers.dataOf(provider);
        } finally {
          if (!setup.answers.hasAll([provider])) data.unanswered.push(provider.origin);
        }
      },
      warn: setup.warn,
      noteAbsent: (name, reason) => data.missingFiles.push(createIssue([], reason, { kind: "file", name })),
      collecting: (part) => collectIssues(data.issues, setup, part) ?? [],
    };
    return all.flatMap((source) => {
      const isLiteral = source.placeholders === false;
      const layers = context
        .collecting(() => source.read({ ...context, isLiteral }))
        .map((layer) => Object.assign(layer, { source, isLiteral }));
      // A problem of merging is reported by `resolveLayers`.
      for (const layer of layers) {
        context.below = collectIssues([], setup, () => applyLayer(context.below, layer, shape)) ?? context.below;
      }
      return layers;
    });
  };
  data.params = params && readAll(params, Shape.ANY, () => {});
  data.layers = readAll(sources, setup.shape, (file) => data.writable.push(file));
  return data;
}
