// Loaded into the main process before the app, to stand in for the person at its native dialogs.
const { dialog } = require('electron');

globalThis.answers = { message: Number(process.env.DIALOG_ANSWER) };
globalThis.asked = [];
dialog.showSaveDialog = async () => ({ filePath: globalThis.answers.save });
dialog.showOpenDialog = async () => ({ filePaths: [globalThis.answers.open] });
dialog.showMessageBox = async (_, { message, detail }) => {
  globalThis.asked.push(`${message} ${detail ?? ''}`.trim());
  return { response: globalThis.answers.message };
};
