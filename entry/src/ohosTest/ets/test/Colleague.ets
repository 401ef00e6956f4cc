import { HttpClient } from 'hydrant';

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
    const form: Record<string, string> = { 'currentPassword': this.password, 'newPassword': 'second choice' };
    (await this.client.post('/auth/password', form)).ensureSuccess();
    this.password = form['newPassword'];
  }

  /** Resolves to its id. */
  async addProject(): Promise<string> {
    const project: Record<string, string> = { 'title': 'Shared roof', 'description': 'A roof for two people' };
    return (await this.client.postAs<Answer>('/projects', project, Answer)).getValueOrThrow().id;
  }

  async titleOf(projectId: string): Promise<string> {
    return (await this.client.getAs<Answer>(`/projects/${projectId}`, Answer)).getValueOrThrow().title;
  }

  async send(method: string, path: string): Promise<void> {
    (await this.client.send(method, path)).ensureSuccess();
  }
}
