import { ApiErrorKind, HttpFailure, Transport, TransportRequest, TransportResponse } from 'hydrant';
import { DRAIN_POINT_TYPES } from '../plan/DrainPoint';
import { Call } from './Call';
import { pointRoutes } from './pointRoutes';
import { projectRoutes } from './projectRoutes';
import { answerRead, dataReply, Refusal } from './replies';
import { sampleId, seedSurvey } from './seed';
import { Survey, touch } from './Survey';

/** `.invalid` is reserved, so a request that misses the sample reaches nobody. */
export const SAMPLE_URL = 'https://sample.invalid/api';

/** The project at the top of the list. It has eight drain points. */
export const FIRST_SAMPLE_PROJECT: string = sampleId(0, 0);

const PEOPLE = '[{"number":1,"age":20,"testA":{"str":"123"}},{"number":2,"age":21,"testA":{"str":"456"}}]';

/** Stands in for the survey server, without accounts. It uses no kit, and keeps its data in memory only. */
export class SampleTransport implements Transport {
  /** While true, requests fail as on a broken connection, and change nothing. */
  offline: boolean = false;
  private readonly chinese: boolean;
  private seeded: Survey | undefined = undefined;

  /** @param language Of the sample's texts: Chinese for a tag such as `zh` or `zh_CN`, otherwise English. */
  constructor(language: string = 'en') {
    this.chinese = language.startsWith('zh');
  }

  /** Made on first use, so that an app that is signed in to a server never pays for it. */
  private get survey(): Survey {
    this.seeded = this.seeded ?? seedSurvey(this.chinese);
    return this.seeded;
  }

  async send(request: TransportRequest): Promise<TransportResponse> {
    if (this.offline) {
      const reason = this.chinese ? '示例已设为离线。' : 'The sample is set to be offline.';
      throw new HttpFailure(ApiErrorKind.Network, reason);
    }
    let response: TransportResponse;
    try {
      response = this.answer(new Call(request));
    } catch (error) {
      if (!(error instanceof Refusal)) {
        throw error as Error;
      }
      response = error.reply();
    }
    const body = request.method === 'HEAD' ? new Uint8Array(0) : response.body;
    return { status: response.status, headers: response.headers, body: body };
  }

  /** Gives the oldest drain point of each project the next type and a note, as someone on another device would. */
  colleagueEdits(): void {
    for (const site of this.survey.sites.filter((each) => each.points.length > 0)) {
      const point = site.points[0];
      const next = (DRAIN_POINT_TYPES.indexOf(point.drainPointType) + 1) % DRAIN_POINT_TYPES.length;
      point.drainPointType = DRAIN_POINT_TYPES[next];
      point.note = this.chinese ? '同事在现场复核后更正了类型' : 'Type corrected by a colleague on site';
      touch(point);
    }
  }

  private answer(call: Call): TransportResponse {
    if (call.route === 'GET /api/people') {
      return answerRead(call, dataReply(JSON.parse(PEOPLE) as Object));
    }
    const response = projectRoutes(this.survey, call) ?? pointRoutes(this.survey, call);
    if (response === undefined) {
      throw new Refusal(404, `There is no route ${call.request.method} ${call.path}`);
    }
    return response;
  }
}
