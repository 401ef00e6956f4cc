import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import fc from 'fast-check';
import { loadEts } from '../../host/compile/load';
import { closeBrowser } from '../support/browser';
import { pickPicture, survey } from './support';

after(closeBrowser);

const NOTES = ['=1+1', '+86 1', '-5 mm', '@Kim', '\tx', '\rx', '＝1', '＋', '－', '＠', '天沟 "A",\r\n已清理 😀', '', "'plain"];

test('offline, the app saves the table as the server writes it, and the plan with each point in its place', async (t) => {
  const server = await survey(t);
  const { id, path } = await server.addProject(1);
  const drainPoints = NOTES.map((note, index) => ({
    drainPointType: 'roundsurface', flowType: 'normal', note, point: { x: -index / 3, y: 37.41235 },
    attributes: index === 0 ? { long: '😀'.repeat(17_000) } : { 材质: '铸铁', sizes: [index, null] },
  }));
  const [far] = await server.api('POST', `${path}/points`, {
    drainPoints: [{ drainPointType: 'squaresurface', flowType: 'normal', point: { x: 1392, y: 900 } }, ...drainPoints],
  });
  const table = await server.download(`${path}/points.csv`);
  const app = await server.open();
  await app.click(`project_${id}`);
  await app.id(`point_${far.uuid}`).waitFor();
  await server.stop();

  await pickPicture(app, () => app.click('plan_import'), 4000, 2000, '#ffe9b0');
  await app.id('plan_picture').locator('canvas').waitFor();
  await app.settle();
  const [sheet, marker] = [(await app.id('plan_sheet').boundingBox())!, (await app.id(`point_${far.uuid}`).boundingBox())!];
  const shares = [
    (marker.x + marker.width / 2 - sheet.x) / sheet.width, (marker.y + marker.height / 2 - sheet.y) / sheet.height,
  ];
  assert.deepEqual([sheet.width / sheet.height, ...shares].map((share) => share.toFixed(2)), ['2.00', '0.87', '0.75']);

  await app.click('plan_export');
  const csv = await app.saveFile(() => app.click('export_csv'));
  assert.equal(csv.name, 'Test roof.csv');
  assert.equal(Buffer.from(csv.bytes).toString(), table.toString());

  const png = await app.saveFile(() => app.click('export_png'));
  // The plan is 2,048 px wide, and starts at 80, 150. A point's number stands beside it.
  const [x, y] = [80 + 0.87 * 2048, 150 + 0.75 * 1024].map(Math.round);
  const colors = await app.page.evaluate(`(async () => {
    const picture = await createImageBitmap(await (await fetch('data:image/png;base64,${Buffer.from(png.bytes).toString('base64')}')).blob());
    const pen = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
    pen.drawImage(picture, 0, 0);
    const at = (...area) => [...new Uint32Array(pen.getImageData(...area).data.buffer)].map((abgr) => abgr.toString(16));
    return [at(${x}, ${y}, 1, 1)[0], at(1000, 400, 1, 1)[0], at(${x + 35}, ${y - 15}, 30, 30).includes('ff312418')];
  })()`);
  assert.deepEqual(colors, ['ff5a8012', 'ffb0e9ff', true]);
  assert.deepEqual(app.errors, []);
});

test('a transparent picture lies on white in the dark theme', async (t) => {
  const server = await survey(t);
  const { id } = await server.addProject(1);
  const app = await server.open({ query: 'theme=dark' });
  await app.click(`project_${id}`);
  await pickPicture(app, () => app.click('plan_import'), 40, 30, '#00000000');
  await app.id('plan_picture').locator('canvas').waitFor();
  const ground = await app.id('plan_picture').evaluate((sheet) => getComputedStyle(sheet).backgroundColor);
  assert.equal(ground, 'rgb(255, 255, 255)');
});

test('however the points crowd, no tag covers another tag or point, and each stays on the picture', async () => {
  const { placeTags } = await loadEts('entry/src/main/ets/export/placeTags.ets');
  const area = { left: -40, top: -40, right: 640, bottom: 440 };
  const along = (most: number) => fc.oneof(fc.constantFrom(0, 200, most), fc.integer({ min: 0, max: most }));
  fc.assert(fc.property(fc.array(fc.record({ x: along(600), y: along(400) }), { maxLength: 80, size: 'max' }), (points) => {
    const tags = placeTags(points, points.map(() => 45), 20, area);
    for (const [index, { box, marker }] of tags.entries()) {
      const holds = ({ x, y }: any) => x > box.left && x < box.right && y > box.top && y < box.bottom;
      const meets = (other: any) =>
        other.left < box.right && box.left < other.right && other.top < box.bottom && box.top < other.bottom;
      assert.ok(holds(marker) && box.left >= area.left && box.right <= area.right);
      assert.ok(box.top >= area.top && box.bottom <= area.bottom);
      assert.deepEqual(points.filter((point, other) => other !== index && holds(point)), []);
      assert.deepEqual(tags.filter((tag: any, other: number) => other !== index && meets(tag.box)), []);
    }
  }), { seed: 3, numRuns: 40 });
  assert.deepEqual(placeTags([{ x: 600, y: 0 }], [60], 20, area),
    [{ marker: { x: 600, y: 0 }, box: { left: 550, top: -10, right: 610, bottom: 10 } }]);
});

test('any title gives a file name', async () => {
  const { fileName } = await loadEts('entry/src/main/ets/export/fileName.ets');
  const names = ['../A/B: "east"?', '三号\n厂房\u0007', '***', '😀'.repeat(200)].map((title) => fileName(title, 'csv'));
  assert.deepEqual(names, ['A B east.csv', '三号 厂房.csv', 'survey.csv', `${'😀'.repeat(60)}.csv`]);
});
