import { Account, HttpClient } from 'hydrant';
import { SAMPLE_URL } from '../../sample/SampleTransport';
import { SocialServer } from './SocialServer';

export const server = new SocialServer();
export const client = new HttpClient(SAMPLE_URL, { transport: server, maxAttempts: 1 });
/** In memory. An app has a UserSession here, which also stores the reads and the edits. */
export const account = new Account(client, 'demo');
