import { followCase } from "./case.js";
import { startChrome } from "./chrome.js";
import { startKeys } from "./keys.js";
import { followLinks } from "./links.js";
import { startOpening } from "./opening.js";
import { startPalette } from "./palette.js";
import { startEvidence } from "./panels/evidence.js";
import { startReadings } from "./panels/readings.js";
import { startSources } from "./panels/sources.js";
import { startVerdicts } from "./panels/verdicts.js";
import { startPlayer } from "./playback/player.js";
import { startQueue, stepQueue } from "./queue.js";
import { startOverlayTray } from "./scan/overlay_tray.js";
import { startView } from "./scan/view.js";
import { startTimeline } from "./timeline.js";
import { complain } from "./toast.js";

// Whatever a click sets off may fail at the server; the user hears of it here.
addEventListener("unhandledrejection", ({ reason }) => complain(reason));

startOpening();
startChrome();
startView();
startQueue();
startReadings();
startEvidence();
startVerdicts();
startSources();
startOverlayTray();
startPalette();
startTimeline();
startPlayer();
startKeys();
followLinks(() => stepQueue(1));
followCase();
