using System.Text.RegularExpressions;
using Provenance.Evolution.Settings;

namespace Provenance.Studies.Evaluators.Results;

/// <summary>A user's regular expression, whose one group holds a value.</summary>
internal sealed partial class ResultPattern
{
    private readonly Regex whole;

    /// <summary>What comes before the group. Where only this matches, the value is missing.</summary>
    private readonly Regex? lead;

    public ResultPattern(string pattern)
    {
        whole = Compile(pattern);
        try
        {
            lead = Compile(pattern[..GroupStart().Match(pattern).Index]);
        }
        catch (ArgumentException)
        {
            // The group lies inside another, so what comes before it is no pattern by itself.
        }
    }

    public List<Mention> Mentions(string text, string name)
    {
        var found = whole.Matches(text).Select(match => match.Groups[1]).Where(group => group.Success).ToList();
        var places = found.ConvertAll(group => (group.Index, Text: group.Value.Trim(), Fault: CutFault(text, group)));
        if (found is [.., var last] && lead?.Matches(text, last.Index + last.Length).LastOrDefault() is { } later
            && later.Value.Any(char.IsLetter))
        {
            var value = Token().Match(text, later.Index + later.Length).Value.Trim();
            places.Add((later.Index + later.Length, value, $"The pattern for \"{name}\" does not match {Suggestion.Quote(value)}."));
        }

        var mentions = new List<Mention>();
        var line = 1;
        var counted = 0;
        foreach (var (index, value, fault) in places)
        {
            line += text.AsSpan(counted, index - counted).Count('\n');
            counted = index;
            mentions.Add(new Mention(name, line, value) { Fault = fault });
        }
        return mentions;
    }

    /// <summary>Without backtracking, no pattern can take longer than the text is long.</summary>
    private static Regex Compile(string pattern) => new(pattern, RegexOptions.Multiline | RegexOptions.NonBacktracking);

    /// <summary>[0-9.]+ takes the 1.5 out of -1.5e-3.</summary>
    private static string? CutFault(string text, Group group)
    {
        var before = text.AsSpan(0, group.Index);
        var startsLate = before is [.., >= '0' and <= '9'] or [.., not '.', '.'] or [.., not '-', '-' or '−']
            || before is [.., >= '0' and <= '9' or '.', 'e' or 'E' or 'd' or 'D', '+'];
        var endsEarly = RestOfNumber().IsMatch(text, group.Index + group.Length);
        return (startsLate && !group.Value.StartsWith('-') && !group.Value.StartsWith(' ')) || endsEarly
            ? $"The pattern takes {Suggestion.Quote(group.Value)}, which is only part of the number. Use (\\S+)."
            : null;
    }

    [GeneratedRegex(@"(?<!\\)\((?!\?[:imsx-])")]
    private static partial Regex GroupStart();

    [GeneratedRegex(@"\G[ \t]*\S*")]
    private static partial Regex Token();

    [GeneratedRegex(@"\G(?<=[0-9.])(?:[0-9]|\.[0-9]|[eEdD][+-]?[0-9]|[+-][0-9]{3}(?![0-9.])|(?<!\.[0-9]*),[0-9])")]
    private static partial Regex RestOfNumber();
}
