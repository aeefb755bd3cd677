using System.Globalization;
using System.Text.RegularExpressions;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles;

/// <summary>Checks the settings that say how a simulator's results are read.</summary>
internal static class ResultSettings
{
    private const int TryLaterStatus = 75;

    public static IEnumerable<SettingError> Check(Launch launch)
    {
        if (launch.OkExitCodes is [])
            yield return new("okExitCodes", "Give the exit statuses after which results count, as in [0, 1].");
        if (launch.OkExitCodes?.Contains(TryLaterStatus) == true)
            yield return new("okExitCodes", $"Exit status {TryLaterStatus} always means \"try later\".");
        if (launch.Parameters is not null && !launch.SpeaksDakota())
            yield return new("parameters", "\"parameters\" goes with \"protocol: dakota\".");

        var names = new HashSet<string>(StringComparer.Ordinal);
        foreach (var (i, pick) in (launch.Pick ?? []).Index())
        {
            var fault = names.Add(pick.Name) ? FaultOf(pick) : $"{Suggestion.Quote(pick.Name)} is picked twice.";
            if (fault is not null)
                yield return new($"pick[{i}]", fault);
        }
    }

    private static string? FaultOf(ResultPick pick)
    {
        if (pick.Name.Trim().Length == 0 || pick.Column?.Trim().Length == 0)
            return "A name is empty.";
        if (int.TryParse(pick.Column, CultureInfo.InvariantCulture, out var number) && number < 1)
            return "Columns are counted from 1.";
        if (pick.Pattern is null)
            return null;
        if (pick.Column is not null)
            return "Give a column or a pattern, not both.";
        try
        {
            return new Regex(pick.Pattern, RegexOptions.NonBacktracking).GetGroupNumbers() is [0, 1]
                ? null
                : @"The pattern needs one group in parentheses, around the number, as in 'drag is (\S+)'.";
        }
        catch (Exception unsound) when (unsound is ArgumentException or NotSupportedException)
        {
            return $"The pattern cannot be used. {unsound.Message}";
        }
    }
}
