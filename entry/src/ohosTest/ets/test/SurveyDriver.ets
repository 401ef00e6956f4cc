import { Component, ON } from '@kit.TestKit';
import { AppDriver } from './AppDriver';

/** Ids in the built-in sample. `point` counts from 1, and 0 stands for the project itself. */
export function sampleId(project: number, point: number = 0): string {
  return `5a3b1e00-0000-4000-8000-${String(project * 100 + point).padStart(12, '0')}`;
}

/** The survey pages, on the built-in sample. The tests find things by id, so they run in any language. */
export class SurveyDriver extends AppDriver {
  async shows(text: string): Promise<boolean> {
    return Boolean(await this.driver.waitForComponent(ON.text(text), 10000));
  }

  async isGone(id: string): Promise<boolean> {
    for (let tries = 0; tries < 100 && await this.has(id); tries++) {
      await this.driver.delayMs(100);
    }
    return !await this.has(id);
  }

  async scrollTo(list: string, id: string): Promise<Component> {
    return (await this.find(list)).scrollSearch(ON.id(id));
  }

  /** Presses the last button of a dialog. */
  async confirm(): Promise<void> {
    await this.driver.delayMs(400);
    const buttons = await this.driver.findComponents(ON.type('Button'));
    await buttons[buttons.length - 1].click();
  }

  async openPlan(project: number): Promise<void> {
    await this.start('tab_projects');
    await (await this.scrollTo('projects_list', `project_${sampleId(project)}`)).click();
    await this.find(`point_${sampleId(project, 1)}`);
  }

  async setOffline(offline: boolean): Promise<void> {
    await this.start('tab_settings');
    const toggle = await this.scrollTo('page_scroll', 'sample_offline');
    if (await toggle.isChecked() !== offline) {
      await toggle.click();
    }
  }
}
