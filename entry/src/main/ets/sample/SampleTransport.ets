import {
  AccountStorage, ApiErrorKind, HttpFailure, MemoryStorage, Transport, TransportRequest, TransportResponse
} from 'hydrant';
import { DRAIN_POINT_TYPES, DrainPoint } from '../points/DrainPoint';
import { Call } from './Call';
import { pointRoutes } from './pointRoutes';
import { projectRoutes } from './projectRoutes';
import { Answer, dataAnswer, etagOf, jsonAnswer, Refusal, toUtf8 } from './replies';
import { sampleId, seedSurvey } from './seed';
import { Survey, touch } from './Survey';
import { SurveyFiles } from './SurveyFiles';

/** `.invalid` is reserved, so a request that misses the sample reaches nobody. */
export const SAMPLE_URL = 'https://sample.invalid/api';

/** The project at the top of the list. It has eight drain points. */
export const FIRST_SAMPLE_PROJECT: string = sampleId(0, 0);

const SLOW_MS = 3000;
const PEOPLE = '[{"number":1,"age":20,"testA":{"str":"123"}},{"number":2,"age":21,"testA":{"str":"456"}}]';

/** Stands in for the survey server, as far as the pages need it. It has no accounts, and uses no kit. */
export class SampleTransport implements Transport {
  /** While true, requests fail as on a broken connection, and change nothing. */
  offline: boolean = false;
  /** While true, each request takes a few seconds. */
  slow: boolean = false;
  /** While true, requests are answered with 500, and change nothing. */
  failing: boolean = false;
  private chinese: boolean = false;
  private files: SurveyFiles = new SurveyFiles(new MemoryStorage());
  /** Read on first use, so that an app that is signed in to a server never pays for it. */
  private survey: Survey | undefined = undefined;
  private queue: Promise<void> = Promise.resolve();

  constructor(language?: string, storage?: AccountStorage) {
    this.use(language, storage);
  }

  /**
   * Starts again from what `storage` holds.
   *
   * @param language Of the texts that it starts with: Chinese for a tag such as `zh` or `zh_CN`, otherwise English.
   */
  use(language: string = 'en', storage: AccountStorage = new MemoryStorage()): void {
    this.chinese = language.startsWith('zh');
    this.files = new SurveyFiles(storage);
    this.survey = undefined;
  }

  async send(request: TransportRequest): Promise<TransportResponse> {
    if (this.offline) {
      const reason = this.chinese ? '示例已设为离线。' : 'The sample is set to be offline.';
      throw new HttpFailure(ApiErrorKind.Network, reason, true, false);
    }
    if (this.slow) {
      await new Promise<void>((resolve) => setTimeout(resolve, SLOW_MS));
    }
    const answer = await this.inTurn((survey: Survey) => this.answer(survey, new Call(request)))
      .catch((error: Error) => (error instanceof Refusal ? error : this.storageFault(error)).answer);
    const body = typeof answer.body === 'string' ? toUtf8(answer.body) : answer.body;
    const headers: Record<string, string> = { 'content-type': answer.contentType };
    if (request.method === 'GET' && answer.status === 200) {
      // So that an unchanged poll is not parsed and stored again.
      headers['etag'] = etagOf(body);
      if ([headers['etag'], '*'].includes(request.headers['if-none-match'])) {
        return { status: 304, headers: headers, body: new Uint8Array(0) };
      }
    }
    return { status: answer.status, headers: headers, body: body };
  }

  /**
   * Gives the first drain point of each project another type and a note, as someone on another device would.
   *
   * @param step 1 for the next type, -1 for the one before.
   * @param unsent Points as the user has changed them. The colleague chooses otherwise, since to agree is no conflict.
   */
  colleagueEdits(step: number = 1, unsent: DrainPoint[] = []): Promise<void> {
    return this.inTurn((survey: Survey) => {
      for (const site of survey.liveSites().filter((each) => each.points.length > 0)) {
        const point = site.points[0];
        const count = DRAIN_POINT_TYPES.length;
        const usersType = unsent.filter((each) => each.uuid === point.uuid).pop()?.drainPointType;
        do {
          const next = (DRAIN_POINT_TYPES.indexOf(point.drainPointType) + step + count) % count;
          point.drainPointType = DRAIN_POINT_TYPES[next];
        } while (point.drainPointType === usersType);
        // The same note twice would be no change.
        point.note = this.chinese ? `同事在第 ${point.version} 次现场复核后更正了类型` :
          `Type corrected by a colleague on visit ${point.version}`;
        touch(point);
      }
      return this.files.save(survey);
    });
  }

  /** One task at a time. After a failure to store, memory may be ahead of the files, so they are read again. */
  private inTurn<T>(task: (survey: Survey) => Promise<T>): Promise<T> {
    const result = this.queue.then(async (): Promise<T> => {
      this.survey = this.survey ?? await this.files.load() ?? seedSurvey(this.chinese);
      return task(this.survey);
    });
    this.queue = result.then(() => {}, (error: Error) => {
      this.survey = error instanceof Refusal ? this.survey : undefined;
    });
    return result;
  }

  private storageFault(error: Error): Refusal {
    return new Refusal(500, this.chinese ? `无法读写示例数据，可在“设置”中重置示例。${error.message}` :
      `The sample's data cannot be read or stored. You can reset it under Settings. ${error.message}`);
  }

  private async answer(survey: Survey, call: Call): Promise<Answer> {
    if (this.failing) {
      throw new Refusal(500, this.chinese ? '示例已设为出错。' : 'The sample is set to fail.');
    }
    if (call.route === 'GET /api/people') {
      return dataAnswer(JSON.parse(PEOPLE) as Object);
    }
    const key: string | undefined = call.request.headers['idempotency-key'];
    const last = survey.lastWrite;
    if (key && key === last.key) {
      return jsonAnswer(last.status, last.body);
    }
    const answer = await projectRoutes(survey, this.files, call) ?? await pointRoutes(survey, this.files, call);
    if (answer === undefined) {
      throw new Refusal(404, `There is no route ${call.request.method} ${call.path}`);
    }
    if (call.request.method !== 'GET') {
      last.key = key ?? '';
      last.status = answer.status;
      last.body = answer.body as string;
      await this.files.save(survey);
    }
    return answer;
  }
}
