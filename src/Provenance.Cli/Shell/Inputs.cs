using System.Text.Json.Nodes;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;

namespace Provenance.Cli.Shell;

/// <summary>Arguments and options that several commands share.</summary>
internal static class Inputs
{
    public static Argument<string> Study() => new("STUDY") { Description = "Its id, the start of its id, or its name (the latest of that name)." };

    public static Argument<int> Variant() => new("VARIANT") { Description = "Its number." };

    public static Argument<string> File() => new("FILE") { Description = "A study file, in YAML or JSON." };

    public static Argument<T> Optional<T>(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Option<T> Required<T>(string name, string description, string helpName) =>
        new(name) { Description = description, HelpName = helpName, Required = true };

    public static Option<int?> At() => Number("--at", "As it stood after this many evaluations.", "EVALUATIONS");

    /// <summary>Checked here, since by the time that a run would refuse it the study has been stored.</summary>
    public static Option<int?> Workers()
    {
        var workers = Number("--workers", "Evaluations at once; by default one for each core. The result is the same with any number.");
        workers.Validators.Add(given =>
        {
            if (given.Tokens is [var token] && int.TryParse(token.Value, out var count) && count is < 1 or > Limits.Workers)
                given.AddError($"--workers takes a number from 1 to {Limits.Workers}.");
        });
        return workers;
    }

    public static Option<int?> Evaluations() => Number("--evaluations", "The evaluations that the study is to have in all, in place of its stop rule.");

    public static Option<long?> Seed(string description) => new("--seed") { Description = description, HelpName = "N" };

    public static Option<int?> Number(string name, string description, string helpName = "N") => new(name) { Description = description, HelpName = helpName };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string description, string helpName) => new(name) { Description = description, HelpName = helpName };

    public static Option<string[]> Settings(string description) =>
        new("--set") { Description = description, HelpName = "NAME=VALUE", AllowMultipleArgumentsPerToken = true };

    /// <summary>The pairs of <see cref="Settings"/>, for the reader that knows their types. A value in brackets is a list.</summary>
    public static JsonObject ToObject(IEnumerable<string> pairs)
    {
        var values = new JsonObject();
        foreach (var pair in pairs)
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
                throw new BadInputException($"--set takes NAME=VALUE, not {Suggestion.Quote(pair)}.");
            if (!values.TryAdd(name, value is ['[', .. var items, ']'] ? new JsonArray([.. items.Split(',').Select(item => (JsonNode)item.Trim())]) : value))
                throw new BadInputException($"{Suggestion.Quote(name)} is set twice.");
        }
        return values;
    }

    /// <summary>"0.7,0.3" as numbers; null for null.</summary>
    public static double[]? ToNumbers(string? text, string option) => text?.Split(',')
        .Select(item => Scalars.TryNumber(item, out var number)
            ? number
            : throw new BadInputException($"{option} takes numbers separated by commas, and {Scalars.NotANumber(item)}"))
        .ToArray();

    /// <summary>The one number of an option; null if it was left out.</summary>
    public static double? Number(this Invocation cli, Option<string?> option) => ToNumbers(cli.Get(option), option.Name) switch
    {
        null => null,
        [var number] => number,
        _ => throw new BadInputException($"{option.Name} takes one number, written without commas."),
    };

    /// <summary>A value of an enumeration, by its name in kebab case.</summary>
    public static T ToChoice<T>(string text, string option) where T : struct, Enum
    {
        try
        {
            return new SettingsBinder().Bind<T>(text, option);
        }
        catch (InvalidSettingsException invalid)
        {
            throw new BadInputException($"{option}: {invalid.Errors[0].Message}", invalid);
        }
    }
}
