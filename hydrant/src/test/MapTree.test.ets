import { describe, expect, it } from '@ohos/hypium';
import { MapRow, MapTree } from '../main/ets/components/map/MapTree';
import { parseJson } from '../main/ets/core/index';

const ROOF = '{"name":"North","drains":[{"seal":"EPDM","size":70},{"seal":"PVC"}],"serial":9007199254740993}';

function treeOf(value: Object | null): MapTree {
  const tree = new MapTree();
  tree.show(value);
  return tree;
}

function shown(tree: MapTree): string {
  return tree.rows().map((row: MapRow) => `${row.node.pointer} ${row.node.display(row.open)}`).join(' | ');
}

export default function mapTreeTest(): void {
  describe('MapTree', () => {
    it('startsFoldedWithTypedValues', 0, () => {
      expect(shown(treeOf(parseJson(ROOF)))).assertEqual('/name "North" | /drains [2] | /serial 9007199254740993');
      expect(treeOf(parseJson('["1",1,true,null,{}]')).rows().map((row: MapRow) => row.node.kind).join())
        .assertEqual('string,number,boolean,null,object');
    });

    it('showsAPlainValueAsOneRow', 0, () => {
      expect(shown(treeOf(null))).assertEqual(' null');
      expect(shown(treeOf(new Date(0)))).assertEqual(' 1970-01-01T00:00:00.000Z');
    });

    it('keepsItsFoldsForANewValue', 0, () => {
      const tree = treeOf(parseJson(ROOF));
      tree.setOpen('/drains', true);
      tree.show(parseJson('{"drains":[5]}'));
      expect(shown(tree)).assertEqual('/drains [1] | /drains/0 5');
    });

    it('tellsAKeyWithASlashFromAPath', 0, () => {
      const tree = treeOf(parseJson('{"a/b":[1],"a":{"b":[2]}}'));
      tree.setOpen('/a~1b', true);
      tree.setOpen('/a', true);
      expect(shown(tree)).assertEqual('/a~1b [1] | /a~1b/0 1 | /a {1} | /a/b [1]');
    });

    it('findsKeysAndValuesInAnyCaseWithTheWayToThem', 0, () => {
      const tree = treeOf(parseJson(ROOF));
      tree.search(' epdm ');
      expect(shown(tree)).assertEqual('/drains [2] | /drains/0 {2} | /drains/0/seal "EPDM"');
      tree.search('SER');
      expect(shown(tree)).assertEqual('/serial 9007199254740993');
      tree.search('nowhere');
      expect(shown(tree)).assertEqual('');
    });

    it('foldsWithinASearchWithoutTouchingTheOtherFolds', 0, () => {
      const tree = treeOf(parseJson(ROOF));
      tree.search('seal');
      tree.setOpen('/drains/0', false);
      expect(shown(tree)).assertEqual('/drains [2] | /drains/0 {2} | /drains/1 {1} | /drains/1/seal "PVC"');
      tree.search('');
      expect(tree.rows().length).assertEqual(3);
    });

    it('stopsAtAnObjectInsideItself', 0, () => {
      const loop: Map<string, Object> = new Map();
      loop.set('self', loop).set('leaf', 1);
      const tree = treeOf(loop);
      expect(shown(tree)).assertEqual('/self ↻ | /leaf 1');
      tree.search('leaf');
      expect(shown(tree)).assertEqual('/leaf 1');
    });

    it('cutsALongStringShortUntilItsRowIsOpened', 0, () => {
      const tree = treeOf(['x'.repeat(500)]);
      expect(shown(tree)).assertEqual(`/0 "${'x'.repeat(120)}…`);
      tree.setOpen('/0', true);
      expect(shown(tree)).assertEqual(`/0 "${'x'.repeat(500)}"`);
    });
  });
}
