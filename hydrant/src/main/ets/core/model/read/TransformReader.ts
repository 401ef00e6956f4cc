import { type Dict, isObject, mapItems, MAX_DEPTH, own } from '../../json/values';
import { say } from '../../language';
import { demandOf, isBroken } from '../convert';
import { prefix, tooDeep } from '../Faults';
import type { Choice, Field, Transformer } from '../plan/types';
import { isInstance, ValueReader } from './ValueReader';

/** Reads the fields that have a @Type or a @Transform. */
export abstract class TransformReader extends ValueReader {
  /** The instance that a @Transform is to see for a model that has just been read from `json`. */
  protected preview(model: object, _json: Dict, _choice: Choice): object {
    return model;
  }

  /** What a @Transform is to see of a JSON value. */
  protected visible(json: unknown): unknown {
    return json;
  }

  /** The value that class-transformer makes of a field, fitted to the field's type. */
  protected transformed(field: Field, transformer: Transformer, source: unknown, json: Dict, depth: number): unknown {
    const missing = source === undefined || source === null;
    if (source === undefined && !transformer.metadata.exposed) {
      return undefined;
    }
    if (!transformer.metadata.transformsIn) {
      const ready = missing ? source : this.value(field.type, source, field, json, field.key, depth);
      return transformer.read(source, ready);
    }
    // The app's function is given these models, and may keep them.
    const { hiding } = this;
    this.hiding = false;
    const value = this.throughFunction(field, transformer, source, json, depth);
    this.hiding = hiding;
    return value;
  }

  private throughFunction(field: Field, transformer: Transformer, source: unknown, json: Dict, depth: number): unknown {
    const missing = source === undefined || source === null;
    const sibling = (key: string): unknown => this.visible(own(json, key));
    const outer = this.shown;
    const shown = new Map<object, object>();
    const count = this.faults.length;
    let value = transformer.takesJson ? this.copy(source, depth) : source;
    if (transformer.showsModels && field.choice !== undefined) {
      value = this.modelsIn(source, field, json, depth, shown);
    } else if (isObject(value) && isInstance(value)) {
      value = this.asJson(value);
    }
    try {
      value = transformer.read(source, value, sibling);
    } catch (error) {
      // A @Transform that cannot take a missing value leaves the default.
      const reason = error instanceof Error ? error.message : String(error);
      return missing ? source : this.misfit(source, say(`could not be transformed: ${reason}`, `转换失败：${reason}`));
    }
    if (isBroken(value)) {
      return missing ? source : this.misfit(source, demandOf(value instanceof Date ? 'date' : 'number', source));
    }
    if (value === undefined || value === null) {
      return value;
    }
    this.shown = shown;
    value = this.value(field.type, value, field, json, field.key, depth);
    this.shown = outer;
    if (this.demand !== undefined) {
      // What is wrong inside a value of the wrong kind is beside the point.
      this.faults.length = count;
    }
    return value;
  }

  /** `value` with a model in place of each object, as @Type gives it. */
  private modelsIn(value: unknown, field: Field, parent: Dict, depth: number, shown: Map<object, object>): unknown {
    const choice = field.choice as Choice;
    if (Array.isArray(value)) {
      if (depth >= MAX_DEPTH) {
        throw tooDeep();
      }
      const outside = this.enterList(choice);
      const models = mapItems(value, (item, index) => {
        const count = this.faults.length;
        const model = this.modelsIn(item, field, parent, depth + 1, shown);
        prefix(this.faults, count, index);
        return model;
      });
      this.leaveList(outside, choice, value, mapItems(models, (model) => shown.get(model as object) ?? model));
      return models;
    }
    if (!isObject(value) || value instanceof Date) {
      return value;
    }
    const model = this.value({ kind: 'model', choice }, value, field, parent, field.key, depth) as object;
    const preview = this.preview(model, value, choice);
    shown.set(preview, model);
    return preview;
  }
}
