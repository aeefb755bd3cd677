using System.Text;
using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles.Text;

/// <summary>The one place where users' files become text, however their editors saved them.</summary>
public static class TextFile
{
    /// <exception cref="BadInputException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path)
    {
        using var file = Open(path);
        using var bytes = new MemoryStream();
        // Read in pieces, since a pipe has no length.
        var piece = new byte[81920];
        for (int count; bytes.Length <= Limits.FileBytes && (count = file.Read(piece)) > 0;)
            bytes.Write(piece, 0, count);
        return Decode(bytes.ToArray(), path);
    }

    /// <exception cref="BadInputException">The file is missing or unreadable.</exception>
    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                Directory.Exists(path) ? $"{path} is a folder, not a file."
                : fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? $"{path}: There is no such file."
                : $"{path}: {fault.Message}",
                fault);
        }
    }

    /// <summary>UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; failing those, Windows-1252. Lines end in \n.</summary>
    public static string Decode(byte[] bytes, string name)
    {
        if (bytes.Length > Limits.FileBytes)
            throw new BadInputException($"{name}: The file is larger than the limit of {Limits.FileBytes >> 20} MiB.");
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new BadInputException($"{name}: This is a workbook or an archive, not text. Save it as CSV or YAML.");

        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        // Old DOS programs end a file with Ctrl-Z.
        var text = (encoding?.GetString(bytes) ?? Utf8OrWestern(bytes)).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        return text.Contains('\0')
            ? throw new BadInputException($"{name}: This is not a text file.")
            : text.Replace("\r\r\n", "\n", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>Each byte that is no part of a UTF-8 character is read by itself, so one pasted into a UTF-8 file spoils nothing else.</summary>
    private static string Utf8OrWestern(ReadOnlySpan<byte> bytes)
    {
        var (text, length) = (new char[bytes.Length], 0);
        while (true)
        {
            System.Text.Unicode.Utf8.ToUtf16(bytes, text.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (read == bytes.Length)
                return new string(text, 0, length);
            length += CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetChars(bytes.Slice(read, 1), text.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }
    }
}
