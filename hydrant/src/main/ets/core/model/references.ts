// Some servers write an object once, and a reference to it wherever it appears again: {"$ref":"$.data[0]"}.
import { isPlain } from '../json/values';
import { say } from '../language';

/** If `json` is such a reference, what to say of it after the name of its place. */
export function referenceProblem(json: unknown): string | undefined {
  const target = isPlain(json) ? json['$ref'] : undefined;
  if (typeof target !== 'string' || Object.keys(json as object).length > 1) {
    return undefined;
  }
  // .NET numbers its objects, and fastjson gives a path.
  const remedy = /^\d+$/.test(target)
    ? say('ReferenceHandler.IgnoreCycles in place of Preserve', '以 ReferenceHandler.IgnoreCycles 代替 Preserve')
    : say("fastjson's SerializerFeature.DisableCircularReferenceDetect, or fastjson2 without ReferenceDetection",
      '启用 fastjson 的 SerializerFeature.DisableCircularReferenceDetect，或关闭 fastjson2 的 ReferenceDetection');
  const reference = `{"$ref":${JSON.stringify(target.slice(0, 80))}}`;
  return say(
    `is the reference ${reference}, and not the value itself. Have the server write it out in full, with ${remedy}`,
    `是引用 ${reference}，而不是值本身。请让服务器完整输出：${remedy}`,
  );
}
