using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Provenance.Studies.Tests.Explorer;

/// <summary>The executable serving from a folder of no importance, and a browser.</summary>
public sealed class ExplorerFixture(Postgres postgres) : IAsyncLifetime
{
    private Executable serve = null!;
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;

    public App App { get; private set; } = null!;

    public Server Server { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        App = new App(await postgres.NewDatabase());
        var start = Executable.Provenance(App.Location, "serve", "--port", "0", "--json");
        start.WorkingDirectory = Path.GetTempPath();
        serve = new Executable(start);
        playwright = await Playwright.CreateAsync();
        browser = await Chromium.Launch(playwright);
        Server = await Server.Of(serve);
        Assertions.SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds);
    }

    /// <param name="address">A path on the server, or a whole URL.</param>
    public async Task<Tab> Open(string address)
    {
        var url = new Uri(Server.Url, address);
        var tab = new Tab(await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } }), url);
        await tab.Page.GotoAsync(url.AbsoluteUri);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        await Server.DisposeAsync();
        serve.Dispose();
        await App.DisposeAsync();
    }
}

/// <summary>A page that fails its test if it logs an error, opens a dialog or asks another host for anything.</summary>
public sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = new();

    public Tab(IPage page, Uri home)
    {
        Page = page;
        page.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
        page.Console += (_, message) => Note(message.Type == "error", message.Text);
        page.PageError += (_, error) => Note(true, error);
        page.Dialog += (_, dialog) => Note(true, $"A dialog: {dialog.Message} {dialog.DismissAsync().Status}");
        page.Request += (_, request) => Note(new Uri(request.Url) is { Scheme: not ("blob" or "data") } url && url.Authority != home.Authority, request.Url);
    }

    public IPage Page { get; }

    public ILocator this[string selector] => Page.Locator(selector);

    /// <summary>Waits until all that was asked for is drawn.</summary>
    public Task Settle() => this["html[aria-busy=false]"].WaitForAsync();

    /// <summary>Clicks a link or a button by its words.</summary>
    public async Task Press(string words)
    {
        await Settle();
        await Page.GetByRole(AriaRole.Link, new() { Name = words, Exact = true }).Or(Page.GetByRole(AriaRole.Button, new() { Name = words, Exact = true })).Last.ClickAsync();
        await Settle();
    }

    public Task Shows(string selector, string text) => Assertions.Expect(this[selector].First).ToContainTextAsync(text);

    /// <returns>The path of the file that a click saves.</returns>
    public async Task<string> Download(string selector) => await (await Page.RunAndWaitForDownloadAsync(() => this[selector].ClickAsync())).PathAsync();

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(faults);
    }

    private void Note(bool isFault, string what)
    {
        if (isFault)
            faults.Enqueue(what);
    }
}
