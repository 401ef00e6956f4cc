import { HttpClient, parseJson } from 'hydrant';

// A red PNG of one pixel, in hexadecimal.
const PIXEL = '89504e470d0a1a0a0000000d4948445200000001000000010802000000907753de' +
  '0000000c49444154789c63f8cfc0000003010100c9fe92ef0000000049454e44ae426082';

class Answer {
  accessToken: string = '';
  id: string = '';
  title: string = '';
}

/** Another device, signed in to the same account on the test's server. */
export class Colleague {
  readonly email: string = `colleague${Date.now()}@example.com`;
  password: string = 'first choice';
  private readonly client: HttpClient;

  constructor(server: string) {
    this.client = new HttpClient(`${server}/api`);
  }

  async register(): Promise<void> {
    const form: Record<string, string> = { 'name': 'Colleague', 'email': this.email, 'password': this.password };
    const login = (await this.client.postAs<Answer>('/auth/register', form, Answer)).getValueOrThrow();
    this.client.setCustomHeaders({ 'Authorization': `Bearer ${login.accessToken}` });
  }

  /** This ends the logins of all other devices. */
  async changePassword(): Promise<void> {
    const form: Record<string, string> = { 'currentPassword': this.password, 'newPassword': `${this.password}!` };
    (await this.client.post('/auth/password', form)).ensureSuccess();
    this.password = form['newPassword'];
  }

  /** Resolves to its id. */
  async addProject(): Promise<string> {
    const project: Record<string, string> = { 'title': 'Shared roof', 'description': 'A roof for two people' };
    return (await this.client.postAs<Answer>('/projects', project, Answer)).getValueOrThrow().id;
  }

  /** Makes the point, or moves it. */
  async putPoint(projectId: string, pointId: string, x: number, y: number, isNew: boolean): Promise<void> {
    const path = `/projects/${projectId}/points`;
    const point = `{"uuid":"${pointId}","drainPointType":"channel","flowType":"normal","point":{"x":${x},"y":${y}}}`;
    const response = isNew ? await this.client.post(path, parseJson(`{"drainPoints":[${point}]}`)) :
      await this.client.put(`${path}/${pointId}`, parseJson(point));
    response.ensureSuccess();
  }

  async putPhoto(projectId: string, pointId: string): Promise<void> {
    const bytes = new Uint8Array((PIXEL.match(/../g) ?? []).map((pair: string) => parseInt(pair, 16)));
    const path = `/projects/${projectId}/points/${pointId}/photo`;
    (await this.client.put(path, bytes, { contentType: 'image/png' })).ensureSuccess();
  }

  async titleOf(projectId: string): Promise<string> {
    return (await this.client.getAs<Answer>(`/projects/${projectId}`, Answer)).getValueOrThrow().title;
  }

  async send(method: string, path: string): Promise<void> {
    (await this.client.send(method, path)).ensureSuccess();
  }
}
