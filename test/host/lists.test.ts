// List, Grid, WaterFlow, Repeat, reuse and the page observers, as the platform's source has them.
import assert from 'node:assert/strict';
import { after, test, type TestContext } from 'node:test';
import { closeBrowser, openApp } from '../support/browser';

after(closeBrowser);

const SOURCE = `class Source {
  rows: number[];
  constructor(count: number) { this.rows = Array.from({ length: count }, (_, index) => index); }
  totalCount() { return this.rows.length; }
  getData(index: number) { return this.rows[index]; }
  registerDataChangeListener(listener) { this.listener = listener; }
  unregisterDataChangeListener() {}
  add(index: number, row: number) { this.rows.splice(index, 0, row); this.listener.onDataAdd(index); }
}`;

/** A page of `body`, in which `log(text)` keeps a line. Each `next()` runs one of `steps`. */
async function show(t: TestContext, { before = '', members = '', body = '', steps = [''], kind = 'Component' }) {
  const app = await openApp({
    sharesTab: true,
    source: `${before} ${SOURCE}
      function log(text: string) { (Object.getPrototypeOf(globalThis).lines ??= []).push(text); }
      @Entry @${kind} struct Page {
        scroller: Scroller = new Scroller(); step: number = 0; ${members}
        build() { Column() {
          Button('go').id('go').onClick(() => [${steps.map((step) => `() => { ${step} }`)}][this.step++]())
          Column() { ${body} }.id('out').width(200).height(200) } }
      }`,
  });
  t.after(app.close);
  const rest = async () => void (await app.settle(), await app.settle());
  await rest();
  return {
    ...app,
    next: async () => (await app.click('go'), rest()),
    logged: async () => (await rest(), app.page.evaluate<string[]>('(globalThis.lines ?? []).splice(0)')),
    /** Where a node is in the view: left, top and width. */
    async place(id: string) {
      const [box, view] = [(await app.id(id).boundingBox())!, (await app.id('out').boundingBox())!];
      return [box.x - view.x, box.y - view.y, box.width];
    },
  };
}

const rows = (item: string, height = '50') => `LazyForEach(this.source, (row: number) => {
  ${item}() { Text(row + ' ').height(${height}) }.id('r' + row).width('100%') }, (row: number) => '' + row)`;

test('a row that comes above the view pushes the rest down, unless the List maintains its position', async (t) => {
  for (const [maintains, top] of [[false, 50], [true, 0]]) {
    const app = await show(t, {
      members: 'source: Source = new Source(100);',
      body: `List({ scroller: this.scroller }) { ${rows('ListItem')} }.height(200).maintainVisibleContentPosition(${maintains})`,
      steps: ['this.scroller.scrollToIndex(40)', 'this.source.add(0, -1)'],
    });
    await app.next();
    await app.next();
    assert.equal((await app.place('r40'))[1], top);
  }
});

test('what is maintained is the first item in view, even if that is a loader above the rows', async (t) => {
  const app = await show(t, {
    members: 'source: Source = new Source(100);',
    body: `List() { ListItem().height(20); ${rows('ListItem')} }.height(200).maintainVisibleContentPosition(true)`,
    steps: ['this.source.add(0, -1)'],
  });
  await app.next();
  assert.equal((await app.place('r0'))[1], 70);
});

test('a List that is not full reaches its end with each new row, and a Grid never does', async (t) => {
  for (const [body, lines] of [
    [`List() { ${rows('ListItem')} }`, ['0-0', 'end', '0-1', 'end']],
    [`Grid() { ${rows('GridItem')} }.columnsTemplate('1fr')`, ['0-0', '0-1']],
  ] as const) {
    const app = await show(t, {
      members: 'source: Source = new Source(1);',
      body: `${body}.height(200).onReachEnd(() => log('end')).onScrollIndex((first, last) => log(first + '-' + last))`,
      steps: ['this.source.add(1, 1)'],
    });
    await app.next();
    assert.deepEqual(await app.logged(), lines);
  }
});

test('a Grid builds the lines in view, and an item can span its columns', async (t) => {
  const app = await show(t, {
    members: 'source: Source = new Source(5000);',
    body: `Grid(this.scroller) { GridItem().id('head').height(30).columnStart(0).columnEnd(1); ${rows('GridItem', '90')} }
      .columnsTemplate('1fr 1fr').columnsGap(10).rowsGap(5)`,
    steps: ['this.scroller.scrollEdge(Edge.Bottom)'],
  });
  assert.deepEqual([await app.place('head'), await app.place('r1'), await app.place('r2')], [[0, 0, 200], [105, 35, 95], [0, 130, 95]]);
  assert.equal(await app.text('out'), '0 1 2 3 4 5 ');
  await app.next();
  assert.deepEqual(await app.place('r4999'), [105, 110, 95]);
});

test('a WaterFlow fills its shortest column, and lays nothing out while its sections miscount', async (t) => {
  const app = await show(t, {
    members: `source: Source = new Source(3); @State sections: WaterFlowSections = new WaterFlowSections();
      aboutToAppear() { this.sections.splice(0, 0, [{ itemsCount: 1 }, { itemsCount: 3, crossCount: 2 }]); }`,
    body: `WaterFlow({ sections: this.sections }) { FlowItem().id('head').width('100%').height(30); ${rows('FlowItem', 'row ? 20 : 90')} }`,
    steps: ['this.source.add(3, 3)', 'this.sections.update(1, { itemsCount: 4, crossCount: 2 })'],
  });
  assert.deepEqual([await app.place('head'), await app.place('r2')], [[0, 0, 200], [100, 50, 100]]);
  await app.next();
  assert.equal(await app.id('r3').count(), 0);
  await app.next();
  assert.deepEqual(await app.place('r3'), [100, 70, 100]);
});

test('a Refresh that is started from code calls onRefreshing', async (t) => {
  const app = await show(t, {
    members: '@State on: boolean = false;',
    body: "Refresh({ refreshing: this.on }) { List() }.onRefreshing(() => log('refresh'))",
    steps: ['this.on = true'],
  });
  await app.next();
  assert.deepEqual(await app.logged(), ['refresh']);
});

const COUNTED = `@ComponentV2 struct Cell { @Param n: number = 0; first: number = 0;
  aboutToAppear() { this.first = this.n; log('built'); } build() { Text(this.n + '/' + this.first + ' ').height(100) } }`;

test('Repeat gives the row of a key that has gone to a new one, with its old state', async (t) => {
  const app = await show(t, {
    kind: 'ComponentV2',
    before: COUNTED,
    members: "@Local list: number[] = [1, 2]; @Builder byValue(n: number) { Text('v' + n + ' ') }",
    body: "Repeat<number>(this.list).each((each: RepeatItem<number>) => { Cell({ n: each.item }); this.byValue(each.item) }).key((n: number) => '' + n)",
    steps: ['this.list = [2, 3]'],
  });
  await app.next();
  assert.equal(await app.text('out'), '2/2 v2 3/1 v1 ');
});

test('a lazy Repeat builds the rows in view and reuses them, and V1 has none', async (t) => {
  const page = {
    before: COUNTED,
    members: 'list: number[] = Array.from({ length: 5000 }, (_, index) => index);',
    body: `List({ scroller: this.scroller }) {
      Repeat<number>(this.list).each((each: RepeatItem<number>) => { ListItem() { Cell({ n: each.item }) } }).virtualScroll()
    }.height(200)`,
    steps: ['this.scroller.scrollToIndex(4000)'],
  };
  const app = await show(t, { ...page, kind: 'ComponentV2' });
  await app.next();
  assert.match((await app.text('out'))!, /^3999\/\d 4000\/\d 4001\/\d 4002\/\d+ $/);
  assert.ok((await app.logged()).length < 10);
  assert.match(await (await show(t, page)).page.locator('.problem').innerText(), /only in a @ComponentV2/);
});

const REUSED = (inside: string) => ({
  before: `${COUNTED} @Component struct Inner { aboutToRecycle() { log('inner recycle'); } aboutToReuse() { log('inner reuse'); } build() {} }
    @Reusable @Component struct Card { @State own: number = 0; @Prop given: number = 0;
      aboutToAppear() { log('appear'); } aboutToDisappear() { log('disappear'); }
      aboutToRecycle() { log('recycle'); } aboutToReuse(given: Record<string, number>) { log('reuse ' + given.own); }
      build() { Column() { Text(this.own + '/' + this.given); ${inside} } } }`,
  members: '@State n: number = 1;',
  body: 'if (this.n > 0) { Card({ own: this.n, given: this.n }) }',
  steps: ['this.n = 0', 'this.n = 2'],
});

test('a @Reusable component is recycled and reused, and keeps its @State', async (t) => {
  const app = await show(t, REUSED('Inner()'));
  await app.next();
  assert.equal(await app.text('out'), '');
  await app.next();
  assert.equal(await app.text('out'), '1/2');
  assert.deepEqual(await app.logged(), ['appear', 'recycle', 'inner recycle', 'reuse 2', 'inner reuse']);
});

test('a V2 component inside a @Reusable one throws when it is recycled', async (t) => {
  const app = await show(t, REUSED('Cell()'));
  await app.next();
  assert.match(await app.page.locator('.problem').innerText(), /Recycle not yet implemented for ViewV2/);
});

const WATCHED = (name: string) => `Text('${name}').onVisibleAreaChange([0], (_: boolean, ratio: number) => log('${name} ' + ratio))`;

test('onVisibleAreaChange notices a page on top and the background, but not a sibling', async (t) => {
  const app = await show(t, {
    before: `@Component struct Inside { aboutToAppear() { log('in ' + this.queryNavDestinationInfo()?.name); } build() {} }
      @Component struct Above { aboutToAppear() { log('above ' + this.queryNavDestinationInfo()?.name); }
        build() { NavDestination() { Inside() }.hideTitleBar(true) } }`,
    members: `stack: NavPathStack = new NavPathStack(); @State covered: boolean = false; @Builder page() { Above() }
      aboutToAppear() { this.getUIContext().getUIObserver().on('navDestinationUpdate', (info) => log(info.name + info.state)); }`,
    body: `Navigation(this.stack) { Stack() { ${WATCHED('home')}; if (this.covered) { Column().size({ width: 200, height: 200 }) } } }
      .hideTitleBar(true).mode(NavigationMode.Stack).navDestination(this.page)`,
    steps: ['this.covered = true', "this.stack.pushPathByName('a', 0)", 'this.stack.pop()'],
  });
  await app.next();
  assert.deepEqual(await app.logged(), ['home 1']);
  await app.next();
  assert.deepEqual(await app.logged(), ['above undefined', 'in a', 'a6', 'a2', 'a4', 'a0', 'home 0']);
  await app.next();
  assert.deepEqual(await app.logged(), ['a5', 'a1', 'a7', 'a3', 'home 1']);
  await app.leave();
  await app.resume();
  assert.deepEqual(await app.logged(), ['home 0', 'home 1']);
});

test('the observer hears of a change of tab, but not of the first tab, and of the router page', async (t) => {
  const app = await show(t, {
    members: `@State tab: number = 0; @Builder label() { Text('t') }
      aboutToAppear() {
        const observer = this.getUIContext().getUIObserver();
        observer.on('tabContentUpdate', (info) => log('tab ' + info.index + ' ' + info.state));
        observer.on('routerPageUpdate', (info) => log('page ' + info.state));
      }`,
    body: `Tabs({ index: this.tab }) { TabContent() { ${WATCHED('first')} }.tabBar(this.label); TabContent().tabBar(this.label) }.scrollable(false)`,
    steps: ['this.tab = 1'],
  });
  assert.deepEqual(await app.logged(), ['page 2', 'first 1']);
  await app.next();
  assert.deepEqual(await app.logged(), ['tab 0 1', 'tab 1 0', 'first 0']);
});
