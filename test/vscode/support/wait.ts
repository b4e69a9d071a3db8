import { setTimeout as sleep } from 'node:timers/promises';

/** For a condition that no locator can express. */
export async function until(holds: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + Number(process.env.HDMAS_VSCODE_WAIT ?? 90) * 1000;
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`It never happened: ${holds}`);
    await sleep(100);
  }
}
