using System.Text.Json.Nodes;
using Provenance.Api.Hosting;
using Provenance.Evolution.Defining;
using Provenance.Evolution.Settings;
using Provenance.Studies.Evaluators;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.StudyFiles.Text;
using Provenance.Web.Pages;

namespace Provenance.Web.Serving;

/// <summary>What the forms do. Each is a <see cref="FormAction"/>.</summary>
internal static class Actions
{
    /// <summary>A file that was just picked is checked and shown, and started only by a second post.</summary>
    public static async Task<string?> Start(Visit visit, HttpContext http)
    {
        var setup = SetupOf(http);
        if (http.Request.Form.Files["file"] is { FileName.Length: > 0 } file)
        {
            using var bytes = new MemoryStream();
            await file.CopyToAsync(bytes, http.RequestAborted);
            visit.Form!["text"] = TextFile.Decode(bytes.ToArray(), file.FileName);
            new StudyFile(visit.Form["text"], file.FileName) { Simulators = setup.Simulators }
                .Resolve(http.RequestServices.GetRequiredService<Catalogs>());
            return null;
        }
        var study = new StudyFile(visit.Posted("text") ?? "", "study");
        return Watch(http, (await visit.Send(new SubmitStudy(study, visit.Caller!.Name) { Enqueue = true, Setup = setup })).Study);
    }

    public static async Task<string?> PauseOrResume(Visit visit, HttpContext http)
    {
        var study = visit.Study!.Study;
        var author = visit.Caller!.Name;
        await (visit.Posted("action") == "pause"
            ? visit.Send(new PauseStudy($"{study}", author))
            : visit.Send(new EnqueueStudy($"{study}", author, Number<int>(visit, "evaluations")) { Setup = SetupOf(http) }));
        return Watch(http, study);
    }

    public static async Task<string?> Fork(Visit visit, HttpContext http) => Watch(http, await visit.Send(
        new ForkStudy($"{visit.Study!.Study}", Number<int>(visit, "at") ?? visit.Study.Evaluations, visit.Caller!.Name)
        {
            Name = visit.Posted("name"),
            Seed = Number<long>(visit, "seed"),
            Evaluations = Number<int>(visit, "evaluations"),
            Algorithm = visit.Posted("algorithm") is { } changes ? Settings(changes) : null,
            Enqueue = true,
            Setup = SetupOf(http),
        }));

    public static async Task<string?> ChooseOrNote(Visit visit, HttpContext http)
    {
        var study = $"{visit.Study!.Study}";
        var text = visit.Posted("reason") ?? "";
        var author = visit.Caller!.Name;
        if (visit.Posted("action") == "note")
            await visit.Send(new AddNote(study, visit.Number, text, author));
        else
            await visit.Send(new ChooseVariant(study, visit.Number, text, author));
        return visit.Address.Path;
    }

    /// <summary>For a form that changes nothing, whose page does the work.</summary>
    public static Task<string?> ShowResult(Visit visit, HttpContext http) => Task.FromResult<string?>(null);

    private static EvaluationSetup SetupOf(HttpContext http) => http.RequestServices.GetRequiredService<ServerOptions>().Setup;

    private static string Watch(HttpContext http, Guid study)
    {
        http.RequestServices.GetRequiredService<Supervisor>().Nudge();
        return $"/studies/{study}";
    }

    private static T? Number<T>(Visit visit, string field) where T : struct, IParsable<T> => Address.Parse<T>(field, visit.Posted(field));

    private static JsonObject? Settings(string text) => SettingsText.Read(text, "algorithm", root => root is null or JsonObject
        ? (JsonObject?)root
        : throw new InvalidSettingsException("algorithm", "Write one setting on each line, as in \"population: 200\"."));
}
