// The host's files and secrets in Chromium, where a reload stands for a restart of the app.
import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { closeBrowser, openApp } from '../support/browser';

const source = `
import { Account, classOf, Collection, HttpClient, Id, ListQuery, openAccount, OutboxStatus, QueryDataSource, SecureStore, Transport,
  TransportRequest, TransportResponse } from 'hydrant';
import { connection } from '@kit.NetworkKit';

@Observed
class Note {
  @Id() id: string = '';
  text: string = '';
}

let reachable = false;

/** Takes every write, and fails every read. */
class Echo implements Transport {
  async send(request: TransportRequest): Promise<TransportResponse> {
    if (!connection.hasDefaultNetSync() || !reachable) {
      throw new Error('No network');
    }
    return { status: request.body ? 201 : 503, headers: {}, body: request.body ?? new Uint8Array(0) };
  }
}

@Entry
@Component
struct Page {
  private account: Account =
    openAccount(getContext(this), new HttpClient('https://example.com', { transport: new Echo() }), 'me', { retryDelay: 600000 });
  private secrets: SecureStore<Note> = new SecureStore('note', classOf(Note));
  @State notes: ListQuery<Note> = new ListQuery(this.account, '/notes', classOf(Note));
  @State outbox: OutboxStatus = new OutboxStatus(this.account);
  @State secret: string = '';
  private rows: QueryDataSource<Note> = new QueryDataSource(this.notes);

  async aboutToAppear(): Promise<void> {
    this.notes.start();
    this.outbox.start();
    this.secret = (await this.secrets.load())?.text ?? 'none';
  }

  build() {
    Column() {
      Text(this.outbox.state + ' ' + this.secret).id('state')
      Button('Add').id('add').onClick(async () => {
        const note = new Note();
        note.text = 'typed';
        await new Collection(this.account, '/notes', Note).create(note);
        await this.secrets.save(note);
        this.secret = 'stored';
      })
      Button('Reach').id('reach').onClick(() => { reachable = true; })
      List() {
        LazyForEach(this.rows, (note: Note) => {
          ListItem() { Text(note.text + ' ' + this.outbox.stateOf(note)).id('row') }
        }, (note: Note) => note.id)
      }.height(200)
    }
  }
}`;

after(closeBrowser);

describe('in the browser', () => {
  it('an edit and a secret survive a reload, and the edit is sent when the network returns', async (t) => {
    const app = await openApp({ source });
    t.after(() => app.close());
    const shows = (id: string, text: string) => app.id(id).filter({ hasText: text }).waitFor();
    await shows('state', 'saved none');
    await app.click('add');
    await shows('state', 'waiting stored');

    await app.page.reload();
    await shows('state', 'waiting typed');
    await shows('row', 'typed waiting');
    await app.page.context().setOffline(true);
    await app.click('reach');
    await app.page.context().setOffline(false);
    await shows('row', 'typed saved');
    assert.deepEqual(app.errors, []);
  });
});
