import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { json, make, modelOf, open, page, phoneWith, Table } from '../outbox/support';
import { gate, lib, type Trip, until } from '../query/support';
import { drawV1, drawV2, settle } from '../support/state';

const afterAFrame = (answer: (trip: Trip) => unknown) => (trip: Trip) => settle().then(() => answer(trip));
const refusal = (errors: object) => json(422, { message: 'The given data was invalid.', errors });

for (const [Form, Mutation, Task] of [['ModelForm', 'Mutation', 'Task'], ['ModelFormV2', 'MutationV2', 'TaskV2']]) {
  /** What a node that reads `state` has shown, each time that it was drawn. */
  const watch = (state: any, read: (state: any) => unknown) => {
    const shown: unknown[] = [];
    if (Form === 'ModelForm') drawV1(state, (held) => shown.push(read(held)));
    else drawV2(() => shown.push(read(state)));
    return shown;
  };
  const tasks = (options?: object) => {
    const table = new Table([{ id: 1, title: 'first', done: false, assignee: null, version: 1 }]);
    return open(table, lib[Task], options).then((opened) => ({ table, ...opened }));
  };

  describe(Form, () => {
    it('redraws after a plain assignment, and leaves the live model alone until it is saved', async () => {
      const { table, phone, list, notes } = await tasks();
      phone.before = afterAFrame(table.answer);
      const form = new lib[Form](list.data[0], notes);
      const shown = watch(form, ({ changed, saving }) => `${changed} ${saving}`);
      form.draft.title = 'second';
      await settle();
      await settle();
      assert.deepEqual([shown.at(-1), list.data[0].title], ['true false', 'first']);
      assert.equal(await form.save(), true);
      await settle();
      assert.deepEqual([shown.includes('true true'), shown.at(-1), table.rows[0].title], [true, 'false false', 'second']);
      form.draft.title = 'third';
      form.draft.title = 'second';
      assert.equal(form.changed, false);
    });

    it('shows broken rules after Save or check, and drops them as the user types', async () => {
      const { phone, notes } = await tasks();
      const form = new lib[Form](make(lib[Task], { title: '' }), notes);
      const shown = watch(form, (held) => held.errorOf('title'));
      assert.deepEqual(shown, ['']);
      form.check('title');
      assert.match(form.errorOf('title'), /longer than/);
      form.reset();
      assert.deepEqual([form.errorOf('title'), await form.save(), phone.writes.length, form.reason], ['', false, 0, '']);
      await settle();
      assert.match(shown.at(-1) as string, /longer than/);
      form.draft.title = 'x';
      await settle();
      await settle();
      assert.equal(shown.at(-1), '');
    });

    it('creates once for a double tap, online or not, and then updates that record', async () => {
      const { table, phone, account, list, notes } = await tasks({ serverIds: true });
      const form = new lib[Form](new lib[Task](), notes);
      form.draft.title = 'new';
      const taps = [form.save(), form.save()];
      form.draft.done = true;
      assert.deepEqual(await Promise.all(taps), [true, false]);
      assert.deepEqual([form.changed, form.draft.id, list.data[1].done], [true, 41, false]);
      phone.online = false;
      assert.deepEqual([await form.save(), await form.save()], [true, false]);
      phone.online = true;
      await account.sync();
      assert.deepEqual(table.rows.map(({ title, done }) => [title, done]), [['first', false], ['new', true]]);
    });

    for (const isNew of [true, false]) {
      it(`keeps a server's error until its field changes, and leaves nothing of a refused ${isNew ? 'create' : 'update'}`, async () => {
        const { table, phone, list, notes, outbox } = await tasks();
        phone.before = (trip) => (trip.body?.title === 'taken' ? refusal({ title: ['It is taken.'] }) : table.answer(trip));
        const form = new lib[Form](isNew ? new lib[Task]() : list.data[0], notes);
        form.draft.title = 'taken';
        assert.deepEqual([await form.save(), form.errorOf('title'), form.reason], [false, 'It is taken.', '']);
        assert.deepEqual([outbox.state, form.problem, list.data.map(({ title }: any) => title)], ['saved', undefined, ['first']]);
        form.draft.done = true;
        assert.equal(form.errorOf('title'), 'It is taken.');
        form.draft.title = 'free';
        assert.deepEqual([form.errorOf('title'), await form.save()], ['', true]);
        assert.deepEqual([table.rows.length, table.rows.at(-1).title, table.rows.at(-1).done], [isNew ? 2 : 1, 'free', true]);
      });
    }

    it('leaves a conflict for the user, and does not call a second try saved', async () => {
      const { table, list, notes, outbox } = await tasks();
      const form = new lib[Form](list.data[0], notes);
      table.change(1, { title: 'theirs' });
      form.draft.title = 'mine';
      assert.deepEqual([await form.save(), await form.save(), form.problem.kind, outbox.state], [false, false, 'conflict', 'conflict']);
      assert.notEqual(form.reason, '');
      await form.problem.keepMine();
      await until(() => table.rows[0].title === 'mine');
    });

    it('does not drop an earlier refused create, which holds more than the draft', async () => {
      const { phone, account, notes, outbox } = await tasks();
      const task = make(lib[Task], { title: 'made offline' });
      phone.online = false;
      await notes.create(task);
      Object.assign(phone, { online: true, before: () => refusal({ title: ['No.'] }) });
      await account.sync();
      const form = new lib[Form](task, notes);
      form.draft.done = true;
      assert.deepEqual([await form.save(), outbox.problems.length, form.problem.mine(lib[Task]).title], [false, 1, 'made offline']);
    });

    it('saves through a function, and gives a reason for whatever no field shows', async () => {
      const replies = [refusal({ assignee: ['Unknown.'] }), page(200), json(200, { success: false, message: 'Sold out' }), json(200, {})];
      const { client } = phoneWith(() => replies.shift()).launch();
      const form = new lib[Form](new lib[Task](), (draft: any) => client.post('/orders', draft));
      form.errorOf('title');
      assert.deepEqual([await form.save(), form.reason, form.error.status], [false, 'assignee: Unknown.', 422]);
      assert.deepEqual([await form.save(), form.error.verdict], [false, 'notFromApi']);
      assert.deepEqual([await form.save(), /Sold out/.test(form.reason)], [false, true]);
      assert.deepEqual([await form.save(), form.reason, form.error], [true, '', undefined]);
    });

    it('takes what a function throws', async () => {
      const thrown = [new Error('No camera'), new lib.ValidationError([{ property: 'title', value: '', constraints: ['Rude.'] }])];
      const form = new lib[Form](new lib[Task](), () => Promise.reject(thrown.shift()));
      assert.deepEqual([await form.save(), form.reason, form.saving], [false, 'No camera', false]);
      assert.deepEqual([await form.save(), form.errorOf('title')], [false, 'Rude.']);
    });

    it('is not touched by the end of a save from before a reset', async () => {
      const late = gate();
      const form = new lib[Form](new lib[Task](), () => late.then(() => Promise.reject(new Error('Late'))));
      const saving = form.save();
      form.reset(make(lib[Task], { title: 'next' }));
      late.release();
      await saving;
      assert.deepEqual([form.draft.title, form.reason, form.saving], ['next', '', false]);
    });
  });

  describe(Mutation, () => {
    it('shows pending, error and data, and makes one call for a double tap', async () => {
      const phone = phoneWith(afterAFrame(({ body }) => json(body.sum > 0 ? 200 : 402, { degrees: body.sum })));
      const { client } = phone.launch();
      const pay = new lib[Mutation]();
      const shown = watch(pay, ({ pending, error, data }) => `${pending} ${error?.status} ${data?.degrees}`);
      const run = (sum: number) => pay.run(() => client.postAs('/pay', { sum }, lib.Weather));
      assert.deepEqual([await Promise.all([run(5), run(5)]), phone.writes.length], [[true, false], 1]);
      await settle();
      assert.equal(await run(0), false);
      await settle();
      const pending = 'true undefined undefined';
      assert.deepEqual(shown, ['false undefined undefined', pending, 'false undefined 5', pending, 'false 402 undefined']);
    });

    it('fails at once when offline, and sends nothing later', async () => {
      const phone = Object.assign(phoneWith(() => json(200, {})), { online: false });
      const account = phone.launch();
      const code = new lib[Mutation]();
      assert.deepEqual([await code.run(() => account.client.post('/sms')), code.error.kind], [false, 'network']);
      phone.online = true;
      await account.sync();
      assert.equal(phone.trips.length, 0);
      assert.deepEqual([await code.run(async () => 'any value'), code.data, code.error], [true, 'any value', undefined]);
    });
  });
}

describe('a server\'s field errors', () => {
  const classes = () => {
    class Line {
      unitPrice = 0;
    }
    const Order = modelOf({ id: 0, fullName: '', lines: [] }, (prototype) => lib.Nested(() => Line)(prototype, 'lines'));
    [Line, Order].forEach((Model) => lib.Keys('snake_case')(Model));
    return { Order, order: make(Order, { lines: [new Line()] }) };
  };
  const REPLIES: Record<string, [object, object?]> = {
    FastAPI: [json(422, { detail: [{ loc: ['body', 'full_name'], msg: 'Short' }, { loc: ['body', 'lines', 0, 'unit_price'], msg: 'Low' }] })],
    Laravel: [refusal({ 'full_name': ['Short'], 'lines.0.unit_price': ['Low'] })],
    'ASP.NET': [json(400, { title: 'Invalid', errors: { 'FullName': ['Short'], 'Lines[0].UnitPrice': ['Low'] } })],
    'a wrapped body': [refusal({ 'order.full_name': ['Short'], 'order.lines.0.unit_price': ['Low'] }), { bodyKey: 'order' }],
  };

  for (const [name, [reply, options]] of Object.entries(REPLIES)) {
    it(`come under the names of the class: ${name}`, async () => {
      const { Order, order } = classes();
      const account = phoneWith(() => reply).launch();
      const orders = new lib.Collection(account, '/orders', Order, options);
      const targets = options ? [orders] : [orders, (draft: any) => account.client.post('/orders', draft)];
      for (const target of targets) {
        const form = new lib.ModelForm(order, target);
        await form.save();
        assert.deepEqual(['fullName', 'lines[0].unitPrice', 'lines'].map((field) => form.errorOf(field)), ['Short', 'Low', 'Low']);
        form.draft.lines[0].unitPrice = 5;
        assert.deepEqual(form.details.map(({ property }: any) => property), ['fullName']);
      }
      assert.deepEqual((await orders.create(order)).details.map(({ property }: any) => property), ['fullName', 'lines[0].unitPrice']);
    });
  }

  it('keep NestJS\'s words', async () => {
    const message = ['full_name must be a string', 'Ask your manager'];
    const { Order, order } = classes();
    const account = phoneWith(() => json(400, { message, error: 'Bad Request', statusCode: 400 })).launch();
    const form = new lib.ModelForm(order, new lib.Collection(account, '/orders', Order));
    await form.save();
    assert.deepEqual([form.errorOf('fullName'), form.reason], message);
  });
});

it('refuses what is not a model, or not a way to save', () => {
  assert.throws(() => new lib.ModelForm({ title: '' }, async () => undefined), /instance of a model class/);
  assert.throws(() => new lib.ModelForm(new lib.Task(), undefined), /Collection or a function/);
});
