// The host's recognisers against the device's thresholds and arbitration.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { closeBrowser } from '../support/browser';
import { LONG, stage, tap } from './stage';

after(closeBrowser);

/** A pad of 300 × 100 vp, the `row`th from the top. */
const pad = (row: number, attributes: string, content = '') =>
  `Stack() { ${content} }.size({ width: 300, height: 100 }).position({ x: 0, y: ${row * 100} })${attributes}\n`;
const SINGLE = `TapGesture().onAction(() => log('single'))`;
const DOUBLE = `TapGesture({ count: 2 }).onAction(() => log('double'))`;
const HOLD = `LongPressGesture().onAction(() => log('hold')).onActionEnd(() => log('hold end'))`;
const PAN = `PanGesture().onActionStart((e) => log('pan', e.offsetX)).onActionEnd(() => log('pan end'))
  .onActionCancel(() => log('pan cancel'))`;
const group = (mode: string, ...members: string[]) =>
  `.gesture(GestureGroup(GestureMode.${mode}, ${members}).onCancel(() => log('cancel')))`;

test('groups of a single and a double tap count as on the device', async (t) => {
  const table: [string, string[], string, string][] = [
    ['Exclusive', [DOUBLE, SINGLE], 'single', 'double'],
    ['Exclusive', [SINGLE, DOUBLE], 'single', 'single,single'],
    ['Parallel', [SINGLE, DOUBLE], 'single', 'single,single,double'],
    ['Parallel', [DOUBLE, SINGLE], 'single', 'single,double,single'],
    ['Sequence', [SINGLE, DOUBLE], 'single,cancel', 'single,cancel'],
    ['Sequence', [DOUBLE, SINGLE], 'cancel', 'double,cancel'],
  ];
  const { play } = await stage(t, { body: table.map(([mode, members], row) => pad(row, group(mode, ...members))).join('') });
  for (const [row, [mode, , once, twice]] of table.entries()) {
    const one = tap(50, row * 100 + 50);
    assert.equal((await play(...one, 320)).join(), once, `${mode}, row ${row}`);
    assert.equal((await play(...one, ...one, 320)).join(), twice, `${mode}, row ${row}`);
  }
  assert.deepEqual(await play(...tap(50, 450), ...tap(50, 450), ...tap(50, 450)), ['single', 'double']);
  assert.deepEqual(await play(...tap(50, 50), ...tap(109, 50)), ['double']);
  assert.deepEqual(await play(...tap(50, 50), ...tap(110, 50), 320), ['single', 'single']);
});

test('thresholds: a tap must stay on its node, a hold within 15 px, and a pan starts at 5 vp', async (t) => {
  const { play } = await stage(t, { body: [SINGLE, HOLD, PAN].map((each, row) => pad(row, `.gesture(${each})`)).join('') });
  assert.deepEqual(await play(['down', 10, 50], LONG, ['move', 290, 50], ['up', 290, 50]), ['single']);
  assert.deepEqual(await play(['down', 10, 50], ['move', 310, 50], ['up', 10, 50]), []);
  assert.deepEqual(await play(['down', 10, 150], ['move', 14, 150], LONG, ['up', 14, 150]), ['hold', 'hold end']);
  assert.deepEqual(await play(['down', 10, 150], ['move', 15, 150], LONG, ['up', 15, 150]), []);
  assert.deepEqual(await play(['down', 10, 250], ['move', 14, 250], ['up', 14, 250]), []);
  assert.deepEqual(await play(['down', 10, 250], ['move', 15, 250], ['cancel', 0, 0]), ['pan 5', 'pan cancel']);
});

test('a Sequence ends only its last member, and reports any failure as a cancel', async (t) => {
  const { play } = await stage(t, { body: pad(0, `.onClick(() => log('click'))`, pad(0, group('Sequence', HOLD, PAN))) });
  assert.deepEqual(await play(['down', 10, 50], LONG, ['move', 12, 50], ['move', 32, 50], ['up', 32, 50]), ['hold', 'pan 20', 'pan end']);
  assert.deepEqual(await play(['down', 10, 50], LONG, ['up', 10, 50]), ['hold', 'cancel']);
  assert.deepEqual(await play(...tap(10, 50)), ['cancel', 'click']);
});

test('a child beats its parent, unless the parent has priority, runs in parallel or masks it', async (t) => {
  const child = pad(0, `.onClick(() => log('child'))`);
  const bindings = [`.gesture(${SINGLE})`, `.priorityGesture(${SINGLE})`, `.parallelGesture(${SINGLE})`,
    `.gesture(${SINGLE}, GestureMask.IgnoreInternal)`];
  const { play } = await stage(t, { body: bindings.map((binding, row) => pad(row, binding, child)).join('') });
  for (const [row, wanted] of ['child', 'single', 'child,single', 'single'].entries()) {
    assert.equal((await play(...tap(50, row * 100 + 50))).join(), wanted);
  }
});

test("an Image's own drag takes a hold and drag, unless it is turned off or outranked", async (t) => {
  const image = `Image($r('app.media.start_icon')).size({ width: 100, height: 100 })`;
  const sequence = group('Sequence', HOLD, PAN);
  const { play } = await stage(t, {
    body: pad(0, sequence, image) + pad(1, sequence, `${image}.draggable(false)`) +
      pad(2, sequence.replace('gesture', 'priorityGesture'), image),
  });
  const drag = (y: number) => play(['down', 150, y], LONG, ['move', 152, y], ['move', 172, y], ['up', 172, y]);
  assert.deepEqual(await drag(50), ['cancel']);
  assert.deepEqual(await drag(150), ['hold', 'pan 20', 'pan end']);
  assert.deepEqual(await drag(250), ['hold', 'pan 20', 'pan end']);
});

test("a pan is measured in its node's scaled units, and a pinch keeps its first centre", async (t) => {
  const pinch = `PinchGesture().onActionUpdate((e) => log(e.scale, e.pinchCenterX))`;
  const { play } = await stage(t, {
    body: pad(0, '.scale({ x: 2, y: 2, centerX: 0, centerY: 0 })', pad(0, `.gesture(${PAN})`)) + pad(3, `.gesture(${pinch})`),
  });
  assert.deepEqual(await play(['down', 10, 50], ['move', 18, 50], ['move', 22, 50], ['up', 22, 50]), ['pan 6', 'pan end']);
  assert.deepEqual(await play(['down', 100, 350], ['down', 140, 350, 1], ['move', 160, 350, 1], ['move', 180, 350, 1],
    ['up', 180, 350, 1], ['up', 100, 350]), ['2 120']);
});

test('touches go to what the finger landed on, by hitTestBehavior, enabled and responseRegion', async (t) => {
  const heard = (name: string) => `.onTouch((e) => e.type === TouchType.Up && log('${name}'))`;
  const covers = ['', '.hitTestBehavior(HitTestMode.Transparent)', '.hitTestBehavior(HitTestMode.None)',
    '.hitTestBehavior(HitTestMode.Block)', '.enabled(false)', `.responseRegion({ x: 200, width: 150 })`];
  const { play } = await stage(t, {
    body: covers.map((cover, row) => pad(row, heard('parent'), pad(0, heard('under')) + pad(0, heard('cover') + cover))).join(''),
  });
  const wanted = ['cover,parent', 'cover,under,parent', 'under,parent', 'cover', 'under,parent', 'under,parent'];
  for (const [row, names] of wanted.entries()) {
    assert.equal((await play(...tap(50, row * 100 + 50))).join(), names, covers[row]);
  }
  assert.deepEqual(await play(...tap(320, 550)), ['cover']);
  assert.deepEqual(await play(['down', 50, 350], ['move', 50, 50], ['up', 50, 50]), ['cover']);
});

test('a mouse focuses a field without clicking its parent, and the wheel scrolls a list', async (t) => {
  const { page, id, heard, onPage } = await stage(t, {
    body: pad(0, `.onClick(() => log('parent'))`, `TextInput().id('field')`) +
      pad(1, '', `List() { ListItem() { Text('tall').height(900) } }.id('list').height(100)`),
  });
  await page.mouse.click(...onPage(50, 50));
  await page.keyboard.type('typed');
  assert.equal(await id('field').inputValue(), 'typed');
  assert.deepEqual(await heard(), []);
  await page.mouse.move(...onPage(50, 150));
  await page.mouse.wheel(0, 120);
  await page.waitForFunction(`document.querySelector('[data-id=list]').scrollTop === 120`);
});
