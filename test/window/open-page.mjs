// For .ci/check-packages: fails unless the page at this file URL plays its scenario.
import { fileURLToPath } from 'node:url';
import { launchPage } from './launch.ts';

const { page, close } = await launchPage({ html: fileURLToPath(process.argv[2]) });
await page.getByRole('button', { name: 'Run to the end' }).click();
await page.getByText('End of the scenario').waitFor();
await close();
console.log('The page plays.');
