// Writes docs/page.png: the page on the wine example, with its form beside its answer. CHROMIUM names the browser.
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const VIEW = { width: 660, height: 900 };

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ viewport: VIEW });
await page.goto(pathToFileURL("dist/app.html").href);
await page.getByText("Try the wine example").click();
await page.getByText("2. Columns").waitFor();
const form = await page.screenshot();
await page.getByText("Find variables").click();
await page.locator("h2:focus").waitFor();
const answer = await page.screenshot();

const both = await browser.newPage({ viewport: { width: 2 * VIEW.width + 30, height: VIEW.height + 20 } });
const images = [form, answer].map((image) => `<img src="data:image/png;base64,${image.toString("base64")}">`);
await both.setContent(`<body style="display: flex; gap: 10px; margin: 10px; background: #d5d9df">${images.join("")}`);
await both.screenshot({ path: "docs/page.png" });
await browser.close();
