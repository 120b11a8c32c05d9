// The application, without a window.
import { onTestFinished } from 'vitest';
import { Application } from '../../app/application.ts';

export const stateOf = async (application) => (await application.overview()).document;

/** With a `name`, the project is renamed, which leaves it unsaved. It is closed when the test ends. */
export async function opened(path, name) {
  const application = new Application();
  onTestFinished(() => application.close());
  await application.open(path);
  if (name) await application.edit({ ...(await stateOf(application)).project, name });
  return application;
}
