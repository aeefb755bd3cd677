namespace Provenance.Studies.Model;

/// <summary>
/// A request that was not carried out. The message is for the user: what is wrong, where, and what to do.
/// </summary>
public abstract class RefusalException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>A file or an argument that cannot be used.</summary>
public class BadInputException(string message, Exception? cause = null) : RefusalException(message, cause);

/// <summary>There is no such study, variant or example.</summary>
public sealed class NotFoundException(string message) : RefusalException(message);

/// <summary>The request is sound, but the study's state does not allow it.</summary>
public sealed class ConflictException(string message, Exception? cause = null) : RefusalException(message, cause);

/// <summary>A stored study or a bundle is not what it claims to be.</summary>
public sealed class DamagedRecordException(string message, Exception? cause = null) : RefusalException(message, cause);

/// <summary>The database cannot be reached, started or used. The message never holds a password.</summary>
public sealed class DatabaseUnavailableException(string message, Exception? cause = null)
    : RefusalException(message, cause);
