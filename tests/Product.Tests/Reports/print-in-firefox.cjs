// node print-in-firefox.cjs FIREFOX URL PDF prints a page as a reader who has opened no fold would.
const puppeteer = require("puppeteer-core");

async function print([executablePath, url, path]) {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath });
  try {
    const page = await firefox.newPage();
    await page.goto(url);
    await page.pdf({ path, format: "a4" });
  } finally {
    await firefox.close();
  }
}

print(process.argv.slice(2));
