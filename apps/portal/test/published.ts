import { readFileSync } from 'node:fs';
import { printed } from './browser';

/** The publication's own answer, to hold a page against. */
export async function published(query: string) {
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ query }) };
  return (await (await fetch(`${printed().address}/graphql`, init)).json()).data;
}

/** Changes the answers to one operation on their way to the page. */
export function changeAnswers(page, operation: string, change: (data) => void) {
  return page.route('**/graphql', async (route) => {
    if (!route.request().postData().includes(`query ${operation}(`)) return route.fallback();
    const json = await (await route.fetch()).json();
    change(json.data);
    return route.fulfill({ json });
  });
}

export async function downloadedBy(page, control): Promise<string[]> {
  const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFileSync(await file.path(), 'utf8')
    .trim()
    .split('\n');
}

export const figureIn = (text: string) => Number(text.replace('−', '-').replaceAll(',', ''));
