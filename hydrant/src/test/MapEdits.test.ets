import { describe, expect, it } from '@ohos/hypium';
import {
  Draft, draftOf, EntryType, newDraft, readValue, withEntry, withoutEntry
} from '../main/ets/components/map/edits';
import { MapNode } from '../main/ets/components/map/MapNode';
import { MapTree } from '../main/ets/components/map/MapTree';
import { parseJson, toJson } from '../main/ets/core/index';
import { failureOf } from './failure';

const JSON_TEXT = '{"a":1,"b":{"list":[1,2,3]},"c":9007199254740993}';
const VALUE = parseJson(JSON_TEXT);

function nodeAt(path: string[], value: Object | null = VALUE): MapNode {
  const tree = new MapTree();
  tree.show(value);
  return tree.find(path) as MapNode;
}

function typed(draft: Draft, key: string, type: EntryType, text: string): Draft {
  draft.key = key;
  draft.type = type;
  draft.text = text;
  return draft;
}

export default function mapEditsTest(): void {
  describe('MapEdits', () => {
    it('changesAndRenamesAnEntryInItsPlaceInACopy', 0, () => {
      expect(toJson(withEntry(VALUE, typed(draftOf(nodeAt(['a'])), ' z ', 'boolean', 'true'))))
        .assertEqual('{"z":true,"b":{"list":[1,2,3]},"c":9007199254740993}');
      expect(toJson(VALUE)).assertEqual(JSON_TEXT);
    });

    it('changesNothingWhenNothingWasTyped', 0, () => {
      for (const key of ['a', 'b', 'c']) {
        expect(toJson(withEntry(VALUE, draftOf(nodeAt([key]))))).assertEqual(JSON_TEXT);
      }
    });

    it('addsToAnArrayAndRemovesFromIt', 0, () => {
      expect(toJson(withEntry(VALUE, typed(newDraft(nodeAt(['b', 'list'])), '', 'json', 'null'))))
        .assertContain('"list":[1,2,3,null]');
      expect(toJson(withoutEntry(VALUE, draftOf(nodeAt(['b', 'list', '1']))))).assertContain('"list":[1,3]');
    });

    it('keepsARootArrayAnArrayAndMakesAnObjectOfNull', 0, () => {
      expect(toJson(withoutEntry([1, 2], draftOf(nodeAt(['0'], [1, 2]))))).assertEqual('[2]');
      expect(toJson(withEntry(null, typed(newDraft(nodeAt([], null)), 'k', 'string', '1')))).assertEqual('{"k":"1"}');
    });

    it('takesProtoAsAnyOtherKey', 0, () => {
      expect(toJson(withEntry(null, typed(newDraft(nodeAt([], null)), '__proto__', 'json', '{"x":1}'))))
        .assertEqual('{"__proto__":{"x":1}}');
    });

    it('keepsWhatSomeoneElseChangedWhileTheFormWasOpen', 0, () => {
      const draft = typed(draftOf(nodeAt(['a'])), 'a', 'number', '2');
      expect(toJson(withEntry(parseJson('{"a":1,"theirs":true}'), draft))).assertEqual('{"a":2,"theirs":true}');
      expect(failureOf(() => withEntry(parseJson('{}'), newDraft(nodeAt(['b', 'list']))))).assertContain('gone');
    });

    it('refusesAnEmptyOrAUsedKey', 0, () => {
      expect(failureOf(() => withEntry(VALUE, typed(newDraft(nodeAt([])), ' ', 'string', ''))))
        .assertContain('emptyKey');
      expect(failureOf(() => withEntry(VALUE, typed(draftOf(nodeAt(['a'])), 'c', 'string', ''))))
        .assertContain('duplicateKey');
    });

    it('readsNumbersAsPeopleTypeThem', 0, () => {
      const texts = ['+5', '.5', '5.', '007', '-0.50', ' 1e3 ', '１２．５', '0'];
      expect(texts.map((text: string) => readValue('number', text)).join(' '))
        .assertEqual('5 0.5 5 7 -0.5 1000 12.5 0');
      for (const text of ['', '.', '1,5', '0x10', 'true', '1e999']) {
        expect(failureOf(() => readValue('number', text))).assertContain('notNumber');
      }
      expect(failureOf(() => readValue('json', '[1,'))).assertContain('notJson');
    });
  });
}
