using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace Provenance.Studies.StudyFiles.Text;

/// <summary>
/// Gives the same token until it is consumed. YamlDotNet 18.1's parser looks ahead twice after an anchored value
/// between braces, as in <c>{ min: &amp;low 1, max: 2 }</c>, and its own scanner then loses the comma.
/// </summary>
internal sealed class PeekingScanner(string text) : IScanner
{
    private readonly Scanner scanner = new(new StringReader(text));

    public Mark CurrentPosition => scanner.CurrentPosition;

    public Token? Current => scanner.Current;

    public bool MoveNext() => scanner.MoveNext();

    /// <summary>The parser never consumes the last token, and expects none after it.</summary>
    public bool MoveNextWithoutConsuming() => Current is not (null or StreamEnd) || scanner.MoveNextWithoutConsuming();

    public void ConsumeCurrent() => scanner.ConsumeCurrent();
}
