namespace Pilp.Cli.Answers;

/// <summary>Answers as a few plain lines for a person: the status, then a line for each field.</summary>
internal static class TextReport
{
    public static void Write(Answer answer, TextWriter writer)
    {
        if (answer.Text is not null)
        {
            answer.Text(writer);
            return;
        }

        string? meaning = answer.Reason is StopReason reason ? Answer.Describe(reason) : answer.Meaning;
        writer.WriteLine(meaning is null ? answer.Status : $"{answer.Status}: {meaning}");
        foreach (Field field in answer.Fields)
        {
            if (field is ("attained", false))
                writer.WriteLine("attained: no, it is only approached; the point below comes close");
            else if (field.Value is not (true or Point { Count: 0 }))
                writer.WriteLine(Line(field));
        }
    }

    public static string Line(Field field) => $"{field.Name.Replace('_', ' ')}: {Field.Spell(field.Value)}";
}
