using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Cli.Shell;

/// <summary>Wrong arguments and refusals, as plain lines.</summary>
internal static class Complaints
{
    /// <summary>Null for a fault of the program's own, which should show its stack.</summary>
    public static (string Message, Exit Exit)? Describe(Exception fault) => fault switch
    {
        InvalidSettingsException invalid => (string.Join('\n', invalid.Errors.Select(error => $"{error.Message} ({error.Field})")), Exit.BadInput),
        BadInputException or NotFoundException => (fault.Message, Exit.BadInput),
        RefusalException or IOException or UnauthorizedAccessException => (fault.Message, Exit.Failed),
        OperationCanceledException => ("Interrupted.", Exit.Failed),
        _ => null,
    };

    public static Exit Report(Terminal terminal, string message, Exit exit, IReadOnlyList<StudyError>? errors = null)
    {
        foreach (var line in message.Split('\n'))
            terminal.Aside(line);
        terminal.Answer(new { Error = message, Errors = errors }, () => { });
        return exit;
    }

    public static string Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = $"See \"{PathOf(command)} --help\".";
        var stray = parsed.Tokens.FirstOrDefault(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))?.Value;
        if (stray is null && parsed.UnmatchedTokens is [var word, ..] && command.Subcommands.Count > 0)
            return $"{Suggestion.Quote(word)} is not a command. {Suggestion.For(word, command.Subcommands.Select(known => known.Name))}";

        var options = command.Options.Union(CommandLine.Shared).Select(known => known.Name);
        // Only the option's name is repeated, since its value may be an address with a password.
        return stray?.Split('=')[0] is { } option
            ? $"{Suggestion.Quote(option)} is not an option of {command.Name}. {Suggestion.For(option, options)}"
            : $"{WithoutTypeNames(parsed.Errors[0].Message)} {help}";
    }

    private static string PathOf(Command command) => command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : "provenance";

    private static string WithoutTypeNames(string message) => Regex.Replace(
        message, @"expected type '[^']*System\.(Int|Double)[^']*'", type => type.Groups[1].Value == "Int" ? "a whole number" : "a number");
}
