// Asks each source for its layers.
import { Shape } from "../../schema/shape/shape.js";
import { collectIssues, createIssue } from "../errors.js";
import type { Layer } from "../layer.js";
import { Disk } from "../sources/disk.js";
import type { Source, SourceContext } from "../sources/source.js";
import { findSecretTexts } from "./find-secrets.js";
import { applyLayer } from "./merge.js";
import { maskerOf } from "./resolve.js";
import type { Setup } from "./setup.js";
import type { SourceData } from "./source-data.js";

/**
 * Adds the secrets of one reading to the known ones, and masks them in its issues. The layers are resolved only if there
 * are issues, to find the secrets in packed text and in placeholders too.
 */
function maskIssues(setup: Setup, data: SourceData): void {
  const { secrets, shape, knownSecrets } = setup;
  knownSecrets.add(findSecretTexts(secrets, shape, [...(data.params ?? []), ...data.layers], []));
  if (data.issues.length === 0) return;
  knownSecrets.add(maskerOf(setup, data).secretTexts);
  data.issues = data.issues.map((issue) => knownSecrets.maskIssue(issue));
}

/**
 * Reads the parameters and then the sources, in order, into layers. Problems are collected and not thrown. With
 * `isFirstLoad`, a missing file that has the option `create` is no problem.
 */
export function readSources(setup: Setup, disk: Disk, isFirstLoad: boolean): SourceData {
  const { sources = [], params, name, allowCode, logger } = setup.options;
  const { secrets } = setup;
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
      // Any parameter may fill in a secret.
      isSecret: (path) => (all === params ? !secrets.isEmpty : secrets.covers(path)),
      hasSecrets: !secrets.isEmpty,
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
      collecting: (part) => collectIssues(data.issues, secrets, part) ?? [],
    };
    return all.flatMap((source) => {
      const isLiteral = source.placeholders === false;
      const layers = context
        .collecting(() => source.read({ ...context, isLiteral }))
        .map((layer) => Object.assign(layer, { source, isLiteral }));
      // A problem of merging is reported by `resolveLayers`.
      for (const layer of layers) {
        context.below = collectIssues([], secrets, () => applyLayer(context.below, layer, shape)) ?? context.below;
      }
      return layers;
    });
  };
  data.params = params && readAll(params, Shape.ANY, () => {});
  data.layers = readAll(sources, setup.shape, (file) => data.writable.push(file));
  if (!secrets.isEmpty) maskIssues(setup, data);
  return data;
}
