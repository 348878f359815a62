using System.Text;

namespace Pilp.Proofs;

/// <summary>
/// Holds the text of a proof until it is known that the proof is wanted: in memory while it is short, and in a
/// temporary file once it is long.
/// </summary>
internal sealed class Spool : IDisposable
{
    private const int MemoryChars = 1 << 20;

    private FileStream? _file;

    /// <summary>Where to append. Call <see cref="EndLine"/> after each line.</summary>
    public StringBuilder Text { get; } = new();

    public void EndLine()
    {
        if (Text.Append('\n').Length < MemoryChars)
            return;
        _file ??= new FileStream(
            Path.GetTempFileName(),
            FileMode.Create,
            FileAccess.ReadWrite,
            FileShare.Delete,
            1 << 16,
            FileOptions.DeleteOnClose);
        foreach (ReadOnlyMemory<char> chunk in Text.GetChunks())
            _file.Write(Encoding.ASCII.GetBytes(chunk.ToArray()));
        Text.Clear();
    }

    public void CopyTo(TextWriter target)
    {
        if (_file is not null)
        {
            _file.Position = 0;
            using var reader = new StreamReader(_file, Encoding.ASCII, leaveOpen: true);
            var buffer = new char[1 << 15];
            for (int read; (read = reader.Read(buffer)) > 0;)
                target.Write(buffer, 0, read);
        }

        target.Write(Text);
    }

    public void Dispose() => _file?.Dispose();
}
