package org.seisq.spark.internal;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/** Java's operations on files, done by Hadoop. */
final class HadoopFiles extends FileSystemProvider {
  static final HadoopFiles PROVIDER = new HadoopFiles();

  /** Something done with a file, in Hadoop's types. */
  @FunctionalInterface
  interface Operation<T> {
    T on(org.apache.hadoop.fs.FileSystem system, org.apache.hadoop.fs.Path file) throws IOException;
  }

  private HadoopFiles() {}

  /** Does an operation, and fails as Java's own file systems do. */
  static <T> T with(Path path, Operation<T> operation) throws IOException {
    try {
      org.apache.hadoop.fs.Path file = HadoopPath.of(path).inHadoop();
      return operation.on(file.getFileSystem(HadoopStorage.settings()), file);
    } catch (FileNotFoundException e) {
      throw because(new NoSuchFileException(path.toString()), e);
    } catch (AccessControlException e) {
      throw because(new AccessDeniedException(path.toString()), e);
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException e) {
      throw because(new FileAlreadyExistsException(path.toString()), e);
    } catch (RuntimeException e) {
      // Hadoop reports a missing connector or an unknown host in this way.
      throw new IOException(
          e.getCause() instanceof ClassNotFoundException
              ? "Spark has no connector for it ("
                  + e.getCause().getMessage()
                  + "); give it the jars, such as hadoop-aws for s3a"
              : e.getMessage(),
          e);
    }
  }

  private static IOException because(IOException failure, IOException cause) {
    failure.initCause(cause);
    return failure;
  }

  private static void done(Path path, String what, Operation<Boolean> operation)
      throws IOException {
    if (!with(path, operation)) {
      throw new FileSystemException(path.toString(), null, "it could not be " + what);
    }
  }

  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    if (!options.contains(StandardOpenOption.WRITE)) {
      return new HadoopChannel(path, null);
    }
    boolean fresh = options.contains(StandardOpenOption.CREATE_NEW);
    if (fresh || options.contains(StandardOpenOption.TRUNCATE_EXISTING)) {
      return new HadoopChannel(path, with(path, (system, file) -> system.create(file, !fresh)));
    }
    throw new FileSystemException(path.toString(), null, "it cannot be changed in place");
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return newFileChannel(path, options, attributes);
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path folder, DirectoryStream.Filter<? super Path> filter) throws IOException {
    List<Path> found = new ArrayList<>();
    for (FileStatus status : with(folder, (system, file) -> system.listStatus(file))) {
      Path member = folder.resolve(status.getPath().getName());
      if (filter.accept(member)) {
        found.add(member);
      }
    }
    return new DirectoryStream<>() {
      @Override
      public Iterator<Path> iterator() {
        return found.iterator();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
    done(folder, "made", (system, file) -> system.mkdirs(file));
  }

  @Override
  public void delete(Path path) throws IOException {
    checkAccess(path);
    done(path, "deleted", (system, file) -> system.delete(file, false));
  }

  /** Hadoop's renaming replaces nothing, so a target stands aside until it has been replaced. */
  @Override
  public void move(Path from, Path to, CopyOption... options) throws IOException {
    checkAccess(from);
    if (!with(to, (system, file) -> system.exists(file))) {
      rename(from, to);
      return;
    }
    Path aside = to.resolveSibling(to.getFileName() + "." + UUID.randomUUID() + ".old");
    rename(to, aside);
    try {
      rename(from, to);
    } catch (IOException e) {
      rename(aside, to);
      throw e;
    }
    delete(aside);
  }

  private static void rename(Path from, Path to) throws IOException {
    done(from, "renamed", (system, file) -> system.rename(file, HadoopPath.of(to).inHadoop()));
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    with(path, (system, file) -> system.getFileStatus(file));
  }

  @Override
  public boolean isSameFile(Path one, Path other) throws IOException {
    Operation<org.apache.hadoop.fs.Path> full = (system, file) -> system.makeQualified(file);
    return other instanceof HadoopPath && with(one, full).equals(with(other, full));
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    if (type != BasicFileAttributes.class) {
      throw new UnsupportedOperationException();
    }
    FileStatus status = with(path, (system, file) -> system.getFileStatus(file));
    FileTime time = FileTime.fromMillis(status.getModificationTime());
    return type.cast(
        new Status(
            time,
            time,
            time,
            status.isFile(),
            status.isDirectory(),
            false,
            false,
            status.getLen(),
            path));
  }

  private record Status(
      FileTime lastModifiedTime,
      FileTime lastAccessTime,
      FileTime creationTime,
      boolean isRegularFile,
      boolean isDirectory,
      boolean isSymbolicLink,
      boolean isOther,
      long size,
      Object fileKey)
      implements BasicFileAttributes {}

  @Override
  public boolean isHidden(Path path) {
    return false;
  }

  @Override
  public String getScheme() {
    return "hadoop";
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    return new HadoopVolume(uri.getScheme(), Objects.requireNonNullElse(uri.getAuthority(), ""));
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> settings) {
    return getFileSystem(uri);
  }

  @Override
  public Path getPath(URI uri) {
    return getFileSystem(uri).getPath("/", uri.getPath());
  }

  @Override
  public <V extends FileAttributeView> @Nullable V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return null;
  }

  @Override
  public FileStore getFileStore(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setAttribute(Path path, String name, Object value, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copy(Path from, Path to, CopyOption... options) {
    throw new UnsupportedOperationException();
  }
}
