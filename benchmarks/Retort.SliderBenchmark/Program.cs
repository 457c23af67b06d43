// Times the workbench from a slider's event to the frame that shows the new charts, by the browser's own clock.
// The arguments are the case, and then the retort command.
using Microsoft.Playwright;
using Retort.Tests;

const int Moves = 60;

// A task that is posted from an animation frame runs once that frame has been painted.
const string Move = """
    ([event, step]) => new Promise(done => {
        const slider = document.getElementById("slider-0");
        const start = performance.now();
        new MutationObserver((_, observer) => {
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
        }).observe(document.getElementById("view"), { childList: true });
        slider.valueAsNumber += Number(step);
        slider.dispatchEvent(new Event(event, { bubbles: true }));
    })
    """;

using var server = new ServeProcess(args[1..], args[0]);
using IPlaywright playwright = await Playwright.CreateAsync();
await using IBrowser browser = await Chromium.Launch(playwright);
IPage page = await browser.NewPageAsync(
    new()
    {
        ViewportSize = new() { Width = 1440, Height = 900 },
    }
);
await page.GotoAsync(server.Address);
await page.Locator("figure").First.WaitForAsync();
await page.WaitForTimeoutAsync(1000);

Console.WriteLine($"{await page.Locator("figure").CountAsync()} charts, {Moves} moves each, in ms:");
await Time("first drag", "input", "1");
await Time("second drag", "input", "-1");
await Time("letting go, which derives the case again", "change", "1");

async Task Time(string what, string kind, string step)
{
    List<double> times = [];
    while (times.Count < Moves)
        times.Add(await page.EvaluateAsync<double>(Move, new[] { kind, step }));
    double first = times[0];
    times.Sort();
    Console.WriteLine(
        $"{what}: first {first:F0}, median {times[Moves / 2]:F0}, 95 % {times[Moves * 95 / 100 - 1]:F0}, most {times[^1]:F0}"
    );
}
