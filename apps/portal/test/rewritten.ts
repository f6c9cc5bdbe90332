import { printed } from './browser';

/** Changes the service's answers on their way to one tab, for cases that the example does not have. */
export function rewriteAnswers(page, rewrite: (operation: string, data) => void): Promise<void> {
  return page.route(`${printed().address}/graphql`, async (route) => {
    const json = await (await route.fetch()).json();
    rewrite(/query (\w+)/.exec(route.request().postData())[1], json.data);
    await route.fulfill({ json });
  });
}
