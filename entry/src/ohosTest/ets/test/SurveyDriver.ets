import { Component, ON } from '@kit.TestKit';
import { AppDriver, WAIT_MS } from './AppDriver';

/** Ids in the built-in sample. `point` counts from 1, and 0 stands for the project itself. */
export function sampleId(project: number, point: number = 0): string {
  return `5a3b1e00-0000-4000-8000-${String(project * 100 + point).padStart(12, '0')}`;
}

/** The survey pages, on the built-in sample. The tests find things by id, so they run in any language. */
export class SurveyDriver extends AppDriver {
  readonly shows = async (text: string): Promise<boolean> => {
    return Boolean(await this.driver.waitForComponent(ON.text(text), WAIT_MS));
  };

  readonly isGone = async (id: string): Promise<boolean> => {
    for (let tries = 0; tries < 100 && await this.has(id); tries++) {
      await this.driver.delayMs(100);
    }
    return !await this.has(id);
  };

  readonly scrollTo = async (list: string, id: string): Promise<Component> => {
    return (await this.find(list)).scrollSearch(ON.id(id));
  };

  /** `tap`, for what may lie further down a page. */
  readonly press = async (id: string): Promise<void> => (await this.scrollTo('page_scroll', id)).click();

  /** `type`, for what may lie further down a page. */
  readonly fill = async (id: string, text: string): Promise<void> => {
    await this.scrollTo('page_scroll', id);
    await this.type(id, text);
  };

  /** Presses the last button of a dialog. */
  readonly confirm = async (): Promise<void> => {
    // Deleting a project first counts its points.
    await this.driver.waitForComponent(ON.type('Dialog'), 3000);
    await this.driver.delayMs(400);
    const buttons = await this.driver.findComponents(ON.type('Button'));
    await buttons[buttons.length - 1].click();
  };

  readonly openPlan = async (project: number): Promise<void> => {
    await this.start('tab_projects');
    await (await this.scrollTo('list_rows', `project_${sampleId(project)}`)).click();
    await this.find(`point_${sampleId(project, 1)}`);
  };

  readonly openPoint = async (project: number, point: number): Promise<void> => {
    await this.openPlan(project);
    await this.tap(`point_${sampleId(project, point)}`);
    await this.find('point_name');
  };

  readonly texts = async (id: string): Promise<string> => {
    await this.find(id);
    const texts: string[] = [];
    for (const component of await this.driver.findComponents(ON.id(id))) {
      texts.push(await component.getText());
    }
    return texts.join('|');
  };

  /** Presses a button of the host's picker. The system's differs by device, so there the tester answers it. */
  readonly answerPicker = async (id: string, next: string): Promise<void> => {
    await (await this.driver.waitForComponent(ON.id(id), WAIT_MS))?.click();
    await this.driver.waitForComponent(ON.id(next), 6 * WAIT_MS);
  };

  /** The sample keeps what the last run made in it. */
  readonly resetSample = async (): Promise<void> => {
    await this.start('tab_settings');
    await this.tap('sample_reset');
    await this.confirm();
    await this.driver.delayMs(400);
  };

  readonly colleagueEdits = async (): Promise<void> => {
    await this.start('tab_settings');
    await this.tap('sample_colleague');
  };

  /** Sets one of the sample's switches. */
  readonly pretend = async (id: string, on: boolean): Promise<void> => {
    await this.start('tab_settings');
    const toggle = await this.scrollTo('page_scroll', id);
    if (await toggle.isChecked() !== on) {
      await toggle.click();
    }
  };

  readonly setOffline = (offline: boolean): Promise<void> => this.pretend('sample_offline', offline);
}
